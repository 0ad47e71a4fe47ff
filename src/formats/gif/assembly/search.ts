// Chooses pixels and codes together: of all the dictionary's strings, the one that covers most for the least error.

import { PINNED } from './canvas';
import { leastOfLanes, squares } from './colour';
import {
  AIM_BLUENESS,
  AIM_LUMA,
  AIM_REDNESS,
  BANNED,
  FLOOR,
  KEEP_COST,
  origin,
  prepared,
  prepareRow,
  UNIT,
  WEIGHT,
} from './costs';
import {
  BLOCK_BITS,
  BLOCK_BLUENESS,
  BLOCK_LINKS,
  BLOCK_MASK,
  BLOCK_REDNESS,
  blocks,
  LONG_RUN,
  longestRun,
  NEXT_BLOCKS,
  rootOf,
  runCode,
} from './dictionary';
import { nearest } from './mapping';
import { colourCount } from './palette';

/** What each pixel of a string earns. */
const REWARD = UNIT as i32;
/** A string drops out when it is this far behind the leader; sooner when more than CROWD are in the race. */
const MARGIN = 5 * REWARD;
const CROWDED_MARGIN = 2 * REWARD;
const CROWD: usize = 16;
/** Or when it is this far behind the best string found so far. */
const HOPE = 6 * REWARD;
/** These keep a cost, shifted above a block number, within 32 bits. */
const LEAST_COST: f32 = -20000;
const HOPELESS = 30000;

/** The strings still in the race, each as its cost above its block number, so that one comparison ranks them. */
const BEAM_BYTES = (4 << BLOCK_BITS) + 64;
const BEAMS = memory.data(2 * BEAM_BYTES, 16);
/** For each set of four lanes, the shuffle that moves them to the front. */
const PACKINGS = memory.data(16 * 16, 16);
/** Adding this leaves a float's rounded value, with its sign, in the low bits. */
const ROUNDER: f32 = 12582912;

export let matchLength = 0;
export let matchCost = 0;

export function setUpSearch(): void {
  for (let lanes = 0; lanes < 16; lanes++) {
    let to = PACKINGS + (lanes << 4);
    for (let rest = lanes; rest !== 0; rest &= rest - 1, to += 4) store<i32>(to, 0x03020100 + 0x04040404 * ctz(rest));
  }
}

/** How many pixels from `position`, up to `end`, are pinned and cost nothing as `symbol`. */
function pinnedRun(position: i32, end: i32, symbol: i32): i32 {
  let pixel = position;
  while (pixel < end) {
    if (pixel === prepared) prepareRow();
    const at = origin + (pixel << 2);
    let free = i32x4.bitmask(f32x4.eq(v128.load(at, WEIGHT), f32x4.splat(PINNED * UNIT)));
    if (symbol === colourCount) {
      free &= i32x4.bitmask(f32x4.eq(v128.load(at, KEEP_COST), f32x4.splat(0)));
    } else {
      free &= i8x16.bitmask(i8x16.eq(v128.load32_zero(nearest + pixel), i8x16.splat(symbol as i8)));
      free &= i32x4.bitmask(f32x4.ge(v128.load(at, FLOOR), f32x4.splat(0)));
    }
    if (free === 15 && pixel + 4 <= prepared) {
      pixel += 4;
      continue;
    }
    pixel = min(prepared, pixel + ctz(~free));
    if (pixel < prepared) break;
  }
  return min(pixel, end) - position;
}

/** Walks the tree a level at a time, with no branch that depends on a colour. Returns the best code. */
export function bestCode(position: i32, end: i32): i32 {
  let beam = BEAMS;
  let nextBeam = BEAMS + BEAM_BYTES;
  const colour = load<u8>(nearest + position) as i32;
  let beamEnd = beam + 4;
  let leader = 0;
  let gain = 0;
  let bestGain = i32.MIN_VALUE >> 1;
  let best = 0;
  let bestEnd = 0;
  let skipped = 0;
  store<i32>(beam, rootOf(colour));
  if (position === prepared) prepareRow();
  // Most of a screen is plain ground, so the walk starts at the end of a long run.
  if (load<f32>(origin + (position << 2), WEIGHT) === PINNED * UNIT) {
    const painted = pinnedRun(position, min(end, position + longestRun(colour)), colour);
    const kept = pinnedRun(position, min(end, position + longestRun(colourCount)), colourCount);
    if (max(painted, kept) >= LONG_RUN) {
      skipped = max(painted, kept);
      best = runCode(kept === skipped ? colourCount : colour, skipped);
      bestEnd = position + skipped - 1;
      gain = bestGain = skipped * REWARD;
      store<i32>(beam, best);
      store<i32>(beam, runCode(colour, painted), 4);
      if (painted === kept) beamEnd += 4;
    }
  }
  const tree = blocks;
  for (let pixel = position + skipped; pixel < end; pixel++) {
    if (pixel === prepared) prepareRow();
    const at = origin + (pixel << 2);
    const y = v128.load32_splat(at, AIM_LUMA);
    const u = v128.load32_splat(at, AIM_BLUENESS);
    const v = v128.load32_splat(at, AIM_REDNESS);
    const weight = v128.load32_splat(at, WEIGHT);
    const floor = v128.load32_splat(at, FLOOR);
    const keep = v128.load32_splat(at, KEEP_COST);
    const margin = min(beamEnd - beam > CROWD * 4 ? CROWDED_MARGIN : MARGIN, gain - bestGain + HOPE);
    const limit = i32x4.splat(margin << BLOCK_BITS);
    let least = i32x4.splat(i32.MAX_VALUE);
    let nextEnd = nextBeam;
    for (let entry = beam; entry < beamEnd; entry += 4) {
      const runner = load<i32>(entry);
      const block = runner & BLOCK_MASK;
      const further = load<u16>(NEXT_BLOCKS + (block << 1)) as i32;
      store<i32>(beamEnd, runner - block + further);
      beamEnd += ((further !== 0) as i32) << 2;
      const children = tree + (block << 6);
      const links = v128.load(children, BLOCK_LINKS);
      const distance = squares(
        f32x4.sub(v128.load(children), y),
        f32x4.sub(v128.load(children, BLOCK_BLUENESS), u),
        f32x4.sub(v128.load(children, BLOCK_REDNESS), v),
      );
      const paint = f32x4.pmax(
        f32x4.pmin(f32x4.sub(f32x4.mul(distance, weight), floor), f32x4.splat(BANNED)),
        f32x4.splat(LEAST_COST),
      );
      const step = f32x4.add(v128.bitselect(keep, paint, i32x4.shr_s(links, 31)), f32x4.splat(ROUNDER));
      const soFar = i32x4.add(i32x4.splat(runner - block - leader), v128.and(links, i32x4.splat(BLOCK_MASK)));
      const runners = i32x4.add(i32x4.shl(step, BLOCK_BITS), soFar);
      least = i32x4.min_s(least, runners);
      const going = i32x4.bitmask(v128.and(i32x4.lt_s(runners, limit), i32x4.shl(links, 1)));
      v128.store(nextEnd, i8x16.swizzle(runners, v128.load(PACKINGS + (going << 4))));
      nextEnd += popcnt(going) << 2;
    }
    const first = leastOfLanes(least);
    if (first >= HOPELESS << BLOCK_BITS) break;
    leader = first & ~BLOCK_MASK;
    gain += REWARD - (first >> BLOCK_BITS);
    if (gain >= bestGain) {
      bestGain = gain;
      best = first;
      bestEnd = pixel;
    }
    if (nextEnd === nextBeam) break;
    const spent = beam;
    beam = nextBeam;
    beamEnd = nextEnd;
    nextBeam = spent;
  }
  matchLength = bestEnd + 1 - position;
  matchCost = REWARD * matchLength - bestGain;
  return best & BLOCK_MASK;
}
