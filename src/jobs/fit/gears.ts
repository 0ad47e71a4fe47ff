// The order in which things are given up. One thing falls in jumps, from gear to gear, and the others down a ladder.
import type { Size } from '../../animation/frame.ts';
import { Ladder } from './ladder.ts';
import type { GearSpan } from './search.ts';
import { atLeastRate, type Sequence, typicalDelay } from './thinning.ts';

export interface Gear extends GearSpan {
  sequence: Sequence;
  ladder: Ladder;
}

/** What was chosen. `halving` is as in `Savings`. */
export interface Start {
  sequence: Sequence;
  size: Size;
  quality: number;
  halving?: number;
}

/** Leaving out frames saves less than their share, since each of the others then changes more. */
const RATE_POWER = 0.7;
/** The longer side, in pixels, below which the picture is of no use. */
const LEAST_SIDE = { film: 64, text: 160 };
const WIDTH_POWER = { film: 1.6, text: 1.2 };
/** From what distance on a film's frame rate may fall, and to no less than what. */
const FILM_RATES = [
  { from: 0.4, least: 15 },
  { from: 1.6, least: 10 },
  { from: 3.2, least: 6 },
];
/** Between these, text blurs and takes more colours, so that a narrower file can even be larger. */
const TEXT_SCALES = [1, 3 / 4, 1 / 2, 1 / 3, 1 / 4, 1 / 6, 1 / 8, 1 / 16];

const leastScaleOf = ({ width, height }: Size, side: number): number => Math.min(1, side / Math.max(width, height));

/** Film hides a coarse palette and a smaller picture better than it hides jerks, so its frames go in even steps. */
export function filmGears({ sequence: whole, size, quality, halving }: Start): Gear[] {
  const least = leastScaleOf(size, LEAST_SIDE.film);
  const legs = [
    { quality: 55 },
    { scale: Math.max(least, 0.7) },
    { quality: 40 },
    { scale: Math.max(least, 0.4) },
    { quality: 25 },
    { scale: least },
    { quality: 1 },
  ];
  const savings = { halving, widthPower: WIDTH_POWER.film, ratePower: RATE_POWER };
  const ladder = new Ladder({ quality, scale: 1, rate: 1 }, legs, savings);
  const gears: Gear[] = [{ sequence: whole, ladder, length: ladder.length, from: 0, saves: 0 }];
  for (const { from, least } of FILM_RATES) {
    const sequence = atLeastRate(whole, least);
    const saves = RATE_POWER * Math.log(whole.shots.length / sequence.shots.length);
    if (saves > gears[gears.length - 1].saves)
      gears.push({ ...gears[0], sequence, from: Math.max(from, saves), saves });
  }
  return gears;
}

/** Text is unreadable soon after it shrinks, and as readable at a few frames a second, so its width goes last. */
export function textGears({ sequence, size, quality, halving }: Start): Gear[] {
  const least = leastScaleOf(size, LEAST_SIDE.text);
  const scales = [...TEXT_SCALES.filter((scale) => scale > least), least];
  const rateOf = (framesASecond: number): number =>
    sequence.shots.length > 1 ? (framesASecond * typicalDelay(sequence.shots)) / 1000 : 1;
  const legs = [{ quality: 55 }, { rate: rateOf(12) }, { quality: 40 }, { rate: rateOf(4.5) }, { quality: 25 }];
  const savings = { halving, widthPower: WIDTH_POWER.text, ratePower: RATE_POWER };
  const gears: Gear[] = [];
  for (const [index, scale] of scales.entries()) {
    const before = gears.at(-1);
    // Starting at the width of the gear before leaves no size out of reach.
    const top = { quality, scale: scales[Math.max(0, index - 1)], rate: 1 };
    const ladder = new Ladder(top, [{ scale }, ...legs, scale === least ? { quality: 1 } : {}], savings);
    const saves = -WIDTH_POWER.text * Math.log(top.scale);
    gears.push({ sequence, ladder, length: ladder.length, from: before ? before.saves + before.length : 0, saves });
  }
  return gears;
}
