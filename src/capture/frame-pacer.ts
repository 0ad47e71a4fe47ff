/** The share of an interval by which a frame may be early, since no source keeps perfect time. */
const SLACK = 0.25;

/** Thins a source that is faster than asked, and counts the frames lost when we were too slow. */
export class FramePacer {
  dropped = 0;
  readonly #interval: number;
  #due = Number.NEGATIVE_INFINITY;
  #lastMoment: number | undefined;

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

  /** A gap before a frame that had to wait for us is our loss. Any other gap is just a source that stood still. */
  count(moment: number, hadToWait: boolean): void {
    if (hadToWait && this.#lastMoment !== undefined)
      this.dropped += Math.max(0, Math.round((moment - this.#lastMoment) / this.#interval) - 1);
    this.#lastMoment = moment;
  }
}
