/** No frame takes this long to arrive, so its source's clock must have jumped. */
const MAX_LAG_MS = 1000;

/** Puts a source's timestamps, which start anywhere, on our own clock. All in milliseconds. */
export class FrameClock {
  #offset = Number.POSITIVE_INFINITY;

  /** The frame that was quickest to arrive tells best how the two clocks relate. */
  momentOf(timestamp: number, arrival: number): number {
    const offset = arrival - timestamp;
    if (offset < this.#offset || offset > this.#offset + MAX_LAG_MS) this.#offset = offset;
    return timestamp + this.#offset;
  }
}
