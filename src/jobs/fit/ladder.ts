// The order in which things are given up. Distances are in the natural logarithm of the bytes they should save.
import type { Size } from '../../animation/frame.ts';

export interface Rung {
  quality: number;
  /** Of the width that was chosen. */
  scale: number;
}

export interface Content {
  /** Each leg lowers one thing to this, if it is higher. */
  legs: Partial<Rung>[];
  /** The longer side, in pixels, below which the picture is of no use. */
  leastSide: number;
  /** Bytes grow with the width to this power. */
  widthPower: number;
  /** From what distance on the frame rate may fall, and to no less than what. */
  frameRates: { from: number; least: number }[];
}

/** Film hides a coarse palette and a smaller picture better than it hides jerks. */
export const FILM: Content = {
  legs: [
    { quality: 55 },
    { scale: 0.7 },
    { quality: 40 },
    { scale: 0.4 },
    { quality: 25 },
    { scale: 0 },
    { quality: 1 },
  ],
  leastSide: 64,
  widthPower: 1.6,
  frameRates: [
    { from: 0.4, least: 15 },
    { from: 1.6, least: 10 },
    { from: 3.2, least: 6 },
  ],
};

/** Text is unreadable soon after it shrinks, and is as readable at a few frames a second. */
export const TEXT: Content = {
  legs: [{ quality: 25 }, { scale: 0.5 }, { quality: 10 }, { scale: 0 }, { quality: 1 }],
  leastSide: 160,
  widthPower: 1.2,
  frameRates: [
    { from: 0.25, least: 12 },
    { from: 0.5, least: 7 },
    { from: 0.9, least: 4.5 },
  ],
};

export class Ladder {
  readonly #rungs: (Rung & { distance: number })[];

  /** `halving` is the points of quality over which a file halves. Without it, the format has no quality to give up. */
  constructor({ legs, leastSide, widthPower }: Content, size: Size, quality: number, halving: number | undefined) {
    const leastScale = Math.min(1, leastSide / Math.max(size.width, size.height));
    let last = { quality, scale: 1, distance: 0 };
    this.#rungs = [last];
    for (const leg of legs) {
      const next = {
        quality: Math.min(last.quality, (halving && leg.quality) ?? 100),
        scale: Math.min(last.scale, Math.max(leastScale, leg.scale ?? 1)),
      };
      const saved =
        ((last.quality - next.quality) / (halving ?? 1)) * Math.LN2 + widthPower * Math.log(last.scale / next.scale);
      last = { ...next, distance: last.distance + saved };
      if (saved > 0) this.#rungs.push(last);
    }
  }

  get length(): number {
    return this.#rungs[this.#rungs.length - 1].distance;
  }

  at(distance: number): Rung {
    const next = this.#rungs.findIndex((rung) => rung.distance > Math.max(0, distance));
    if (next < 0) return this.#rungs[this.#rungs.length - 1];
    const [from, to] = [this.#rungs[next - 1], this.#rungs[next]];
    const share = (Math.max(0, distance) - from.distance) / (to.distance - from.distance);
    return {
      quality: from.quality + (to.quality - from.quality) * share,
      scale: from.scale * (to.scale / from.scale) ** share,
    };
  }
}
