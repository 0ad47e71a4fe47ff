import { WAITING_FRAMES } from './feeds-work.ts';

/** The share of an interval by which a frame may be early, since no source keeps perfect time. */
const SLACK = 0.25;

/** Thins a source that is faster than asked, and counts the frames lost when we were too slow. */
export class FramePacer {
  dropped = 0;
  readonly #interval: number;
  #due = Number.NEGATIVE_INFINITY;
  #lastMoment: number | undefined;
  /** Of the latest frames, since a gap shows only after those that waited. */
  #busy: number[] = [];

  constructor(frameRate: number) {
    this.#interval = 1000 / frameRate;
  }

  /** Whether the frame of this moment is needed to keep the rate. */
  isDue(moment: number): boolean {
    if (moment < this.#due - SLACK * this.#interval) return false;
    const resumed = moment > this.#due + this.#interval;
    this.#due = (resumed ? moment : this.#due) + this.#interval;
    return true;
  }

  /** As much of a gap as we were busy for is our loss. The rest is just a source that stood still. */
  count(moment: number, busy: number): void {
    this.#busy = [busy, ...this.#busy.slice(0, WAITING_FRAMES)];
    const lost = Math.min(moment - (this.#lastMoment ?? moment), Math.max(...this.#busy));
    this.dropped += Math.max(0, Math.round(lost / this.#interval) - 1);
    this.#lastMoment = moment;
  }
}
