/** The delays that a format can hold, in milliseconds. */
export interface DelayGrid {
  /** Every delay is a multiple of this. */
  step: number;
  /** Players do not honour a shorter delay. */
  min: number;
  /** A longer delay must be written as several frames. */
  max: number;
}

/** Whole centiseconds in 16 bits. Browsers play 10 ms or less as 100 ms. */
export const GIF_DELAYS: DelayGrid = { step: 10, min: 20, max: 655_350 };

export interface Timed<Item> {
  item: Item;
  delay: number;
}

/**
 * Turns wanted delays into delays on a grid, one frame at a time, holding back at most two frames.
 *
 * The running total is rounded, so errors never add up and a delay that is on the grid stays as it is. Frames too
 * short to be played are dropped, and their time goes to a neighbour.
 */
export class DelayFitter<Item> {
  readonly #grid: DelayGrid;
  /** Whole nanoseconds beyond the last grid line passed, plus half a step: integers round the same way every time. */
  #remainder: number;
  /** The latest frame that is long enough. It may still gain time. */
  #held: Timed<Item> | undefined;
  /** The frames after it that together are too short, stood for by the one wanted longest. */
  #short: (Timed<Item> & { wanted: number }) | undefined;

  constructor(grid: DelayGrid) {
    this.#grid = grid;
    this.#remainder = (grid.step * 1e6) / 2;
  }

  /** Returns the frame that this one makes final, if any. */
  push(item: Item, wanted: number): Timed<Item> | undefined {
    const own = this.#advance(wanted);
    const short = this.#short;
    this.#short = undefined;
    if (!short) return this.#place(item, wanted, own);
    if (own < this.#grid.min) {
      const delay = own + short.delay;
      return short.wanted > wanted ? this.#place(short.item, short.wanted, delay) : this.#place(item, wanted, delay);
    }
    // The shorter neighbour takes the time, because a long delay is more likely one that somebody typed.
    if (this.#held && this.#held.delay < own) {
      this.#held.delay += short.delay;
      return this.#place(item, wanted, own);
    }
    return this.#place(item, wanted, own + short.delay);
  }

  /** Returns the last frame, unless nothing was pushed. */
  finish(): Timed<Item> | undefined {
    if (this.#held) return { item: this.#held.item, delay: this.#held.delay + (this.#short?.delay ?? 0) };
    return this.#short && { item: this.#short.item, delay: this.#grid.min };
  }

  #advance(wanted: number): number {
    const { step } = this.#grid;
    const wholeSteps = Math.floor(wanted / step);
    const nanoseconds = this.#remainder + Math.round((wanted - wholeSteps * step) * 1e6);
    this.#remainder = nanoseconds % (step * 1e6);
    return (wholeSteps + Math.floor(nanoseconds / (step * 1e6))) * step;
  }

  #place(item: Item, wanted: number, delay: number): Timed<Item> | undefined {
    if (delay < this.#grid.min) {
      this.#short = { item, wanted, delay };
      return undefined;
    }
    const final = this.#held;
    this.#held = { item, delay };
    return final;
  }
}

/** How long each frame is shown in a format. A dropped frame gets 0. */
export function fitDelays(delays: readonly number[], grid: DelayGrid): number[] {
  const fitted = new Array<number>(delays.length).fill(0);
  const fitter = new DelayFitter<number>(grid);
  const keep = (timed: Timed<number> | undefined): void => {
    if (timed) fitted[timed.item] = timed.delay;
  };
  for (const [index, delay] of delays.entries()) keep(fitter.push(index, delay));
  keep(fitter.finish());
  return fitted;
}

/** Cuts a fitted delay into near-equal parts that each fit the format's delay field. */
export function splitDelay(delay: number, { step, max }: DelayGrid): number[] {
  const parts = Math.ceil(delay / max);
  const endOf = (part: number): number => Math.round((delay * part) / parts / step) * step;
  return Array.from({ length: parts }, (_, part) => endOf(part + 1) - endOf(part));
}
