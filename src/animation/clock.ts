export type Tick = (now: number) => void;

export interface Clock {
  /** Milliseconds from any fixed start. */
  now(): number;
  /** Calls `tick` about once for each refresh of the display. Returns a function that stops it. */
  subscribe(tick: Tick): () => void;
}

/** Where there is no display to follow, as in Node. */
const TIMER_TICK_MS = 4;

const ticks = new Set<Tick>();
let scheduled = false;

function schedule(): void {
  if (scheduled || ticks.size === 0) return;
  scheduled = true;
  if (typeof requestAnimationFrame === 'function') requestAnimationFrame(run);
  else setTimeout(run, TIMER_TICK_MS);
}

function run(): void {
  scheduled = false;
  // First, so that a listener that throws does not stop every other animation.
  schedule();
  const now = performance.now();
  for (const tick of [...ticks]) if (ticks.has(tick)) tick(now);
}

/** One loop for every Animator. It runs only while something plays. */
export const sharedClock: Clock = {
  now: () => performance.now(),
  subscribe(tick: Tick): () => void {
    ticks.add(tick);
    schedule();
    return () => void ticks.delete(tick);
  },
};
