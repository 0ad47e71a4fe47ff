// Finds the step of a ladder at which a file fills its limit, in as few exports as it can.

/** A file is good enough from this share of the limit on. */
export const FULL_ENOUGH = 0.85;
export const AIM = 0.935;
/** After this many tries, the best file so far is taken, or else the smallest possible is made. */
const PATIENCE = 10;

export interface Step {
  /** Which of the frame rates. 0 is the project's own. */
  thinning: number;
  /** Down the ladder of quality and width. */
  distance: number;
}

export interface Space {
  ladderLength: number;
  /** From which distance on each thinning is due, and what it should save. The first has 0 for both. */
  thinnings: { from: number; saves: number }[];
}

/** Without a file, the try was given up early, and `bytes` is its forecast. */
export interface Outcome<File> {
  bytes: number;
  file?: File;
}

/** `mayGiveUp` allows the try to end on a forecast that is far from the limit. */
export type Attempt<File> = (step: Step, mayGiveUp: boolean) => Promise<Outcome<File>>;

interface Point {
  distance: number;
  /** The logarithm of its bytes over those aimed at. */
  excess: number;
}

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

/** Where the aim should be met, given finished files of one thinning and the latest try. */
function nextDistance(finished: readonly Point[], latest: Point): number {
  const over = finished.findLast(({ excess }) => excess > 0);
  const under = finished.findLast(({ excess }) => excess < 0);
  if (over && under)
    return (
      over.distance + (under.distance - over.distance) * clamp(over.excess / (over.excess - under.excess), 0.15, 0.85)
    );
  const other = finished.findLast(({ distance }) => distance !== latest.distance);
  const slope = other ? (other.excess - latest.excess) / (latest.distance - other.distance) : 1;
  return latest.distance + latest.excess / clamp(slope, 0.25, 2.5);
}

/** Resolves with the file, or without one and the bytes of the smallest that there can be. */
export async function search<File>(limit: number, space: Space, attempt: Attempt<File>): Promise<Outcome<File>> {
  const { ladderLength, thinnings } = space;
  const smallest: Step = { thinning: thinnings.length - 1, distance: ladderLength };
  let step: Step = { thinning: 0, distance: 0 };
  let finished: Point[] = [];
  let best: Outcome<File> | undefined;
  for (let tries = 1; ; tries++) {
    const { thinning, distance } = step;
    const isSmallest = thinning === smallest.thinning && distance === ladderLength;
    const outcome = await attempt(step, tries <= 3 && finished.length === 0 && !isSmallest);
    if (outcome.file && outcome.bytes <= limit) {
      if (outcome.bytes >= limit * FULL_ENOUGH || (thinning === 0 && distance === 0)) return outcome;
      if (outcome.bytes > (best?.bytes ?? 0)) best = outcome;
    } else if (isSmallest) return best ?? { bytes: outcome.bytes };
    if (best && tries >= PATIENCE) return best;

    const point = { distance, excess: Math.log(outcome.bytes / (limit * AIM)) };
    if (outcome.file) finished.push(point);
    const wanted = tries > PATIENCE ? distance + 2 ** (tries - PATIENCE) : nextDistance(finished, point);
    // The frame rate falls in jumps, so it is chosen early, and changed later only when the ladder runs out.
    const whole = wanted + thinnings[thinning].saves;
    const due = Math.max(
      0,
      thinnings.findLastIndex(({ from }) => from <= whole),
    );
    const keepsRate = finished.length > 0 && tries > 1 && wanted >= 0 && wanted <= ladderLength;
    let next = keepsRate ? thinning : due;
    if (wanted > ladderLength && distance === ladderLength) next = smallest.thinning;
    if (wanted < 0 && distance === 0) next = clamp(next, 0, Math.max(0, thinning - 1));
    if (next !== thinning) finished = [];
    step = { thinning: next, distance: clamp(whole - thinnings[next].saves, 0, ladderLength) };
  }
}
