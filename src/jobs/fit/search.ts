// Finds the step at which a file fills its limit, in as few exports as it can.
import { clamp } from '../../project/rect.ts';

/** A file is good enough from this share of the limit on. */
export const FULL_ENOUGH = 0.85;
export const AIM = 0.935;
/** After this many tries, the best file so far is taken, or else the smallest possible is made. */
const PATIENCE = 16;
/** Two tries this near, one too large and one too small, have a cliff between them: a costly frame went, say. */
const CLIFF_WIDTH = 0.08;

export interface Step {
  /** The first gear at distance 0 is what was chosen. */
  gear: number;
  /** Down that gear's ladder. */
  distance: number;
}

/** All in distances. The first gear has 0 for `from` and `saves`. */
export interface GearSpan {
  /** The saving from which on the gear is due. */
  from: number;
  /** What the top of its ladder should save. */
  saves: number;
  length: number;
}

/** Without a file, the try was given up early, and `bytes` is its forecast. */
export interface Outcome<File> {
  bytes: number;
  file?: File;
  /** There was a file after all, which has not been kept. */
  wasFinished?: boolean;
}

/** `mayGiveUp` allows the try to end on a forecast that is far from the limit. */
export type Attempt<File> = (step: Step, mayGiveUp: boolean) => Promise<Outcome<File>>;

/** Looks for another way down from the top of a cliff, where a file had `bytes`. */
export type Detour<File> = (top: Step, bytes: number) => Promise<Outcome<File>>;

interface Point {
  distance: number;
  bytes: number;
  /** The logarithm of its bytes over those aimed at. */
  excess: number;
  isFinished: boolean;
}

/** Where the aim should be met, given the tries of one gear. A forecast is set only against other forecasts. */
function nextDistance(points: readonly Point[], latest: Point): number {
  const alike = points.filter(({ isFinished }) => isFinished === latest.isFinished);
  const over = alike.findLast(({ excess }) => excess > 0);
  const under = alike.findLast(({ excess }) => excess < 0);
  if (over && under)
    return (
      over.distance + (under.distance - over.distance) * clamp(over.excess / (over.excess - under.excess), 0.15, 0.85)
    );
  const other = alike.findLast(({ distance }) => distance !== latest.distance);
  const slope = other ? (other.excess - latest.excess) / (latest.distance - other.distance) : 1;
  return latest.distance + latest.excess / clamp(slope, 0.6, 2.5);
}

function topOfCliff(points: readonly Point[]): Point | undefined {
  const finished = points.filter(({ isFinished }) => isFinished);
  const isFootOf = (top: Point, { distance, excess }: Point): boolean =>
    excess < 0 && Math.abs(distance - top.distance) < CLIFF_WIDTH;
  return finished.findLast((top) => top.excess > 0 && finished.some((other) => isFootOf(top, other)));
}

/** The gear that the `wanted` distance calls for. One that is `settled` is left only when its ladder runs out. */
function gearFor(wanted: number, { gear, distance }: Step, gears: readonly GearSpan[], settled: boolean): number {
  const { saves, length } = gears[gear];
  const due = gears.findLastIndex(({ from }) => from <= wanted + saves);
  if (wanted > length) return Math.max(due, distance === length ? gear + 1 : gear);
  if (wanted < 0) return Math.min(due, distance === 0 ? gear - 1 : gear);
  return settled ? gear : due;
}

/** `points` are the tries so far, by gear. A jump stops short of a gear that has been tried, so none goes in circles. */
function nextStep(wanted: number, step: Step, gears: readonly GearSpan[], points: readonly Point[][]): Step {
  const lastTryIn = (gear: number): Point | undefined => points[gear].at(-1);
  const settled = points[step.gear].some(({ isFinished }) => isFinished) && points.flat().length > 1;
  const target = clamp(gearFor(wanted, step, gears, settled), 0, gears.length - 1);
  const direction = Math.sign(target - step.gear);
  let gear = step.gear + direction;
  while (gear !== target && !lastTryIn(gear) && !lastTryIn(gear + direction)) gear += direction;
  const known = direction === 0 ? undefined : lastTryIn(gear);
  const distance = known ? nextDistance(points[gear], known) : wanted + gears[step.gear].saves - gears[gear].saves;
  return { gear, distance: clamp(distance, 0, gears[gear].length) };
}

/** Resolves with the file, or without one and the bytes of the smallest that there can be. */
export async function search<File>(
  limit: number,
  gears: readonly GearSpan[],
  attempt: Attempt<File>,
  detour?: Detour<File>,
): Promise<Outcome<File>> {
  let step: Step = { gear: 0, distance: 0 };
  const points = gears.map((): Point[] => []);
  let best: Outcome<File> | undefined;
  let untriedDetour = detour;
  for (let tries = 1; ; tries++) {
    const { gear, distance } = step;
    const isSmallest = gear === gears.length - 1 && distance === gears[gear].length;
    const hasFinished = points[gear].some(({ isFinished }) => isFinished);
    const outcome = await attempt(step, tries <= 3 && !hasFinished && !isSmallest);
    if (outcome.file && outcome.bytes <= limit) {
      if (outcome.bytes >= limit * FULL_ENOUGH || gear + distance === 0) return outcome;
      if (outcome.bytes > (best?.bytes ?? 0)) best = outcome;
    } else if (isSmallest) return best ?? { bytes: outcome.bytes };
    if (best && tries >= PATIENCE) return best;

    const excess = Math.log(outcome.bytes / (limit * AIM));
    const point = {
      distance,
      bytes: outcome.bytes,
      excess,
      isFinished: outcome.wasFinished ?? outcome.file !== undefined,
    };
    points[gear].push(point);
    const top = topOfCliff(points[gear]);
    if (top && untriedDetour) {
      const other = await untriedDetour({ gear, distance: top.distance }, top.bytes);
      untriedDetour = undefined;
      if (other.file && other.bytes >= limit * FULL_ENOUGH) return other;
      if (other.file && other.bytes > (best?.bytes ?? 0)) best = other;
    }
    const wanted = tries > PATIENCE ? distance + 2 ** (tries - PATIENCE) : nextDistance(points[gear], point);
    // Out of patience, all that counts is to get within the limit.
    step = nextStep(wanted, step, gears, tries > PATIENCE ? gears.map(() => []) : points);
  }
}
