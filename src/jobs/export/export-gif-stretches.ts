import type { ExportPlan } from './export-work.ts';

/** Shots `from` up to but not including `to`. */
export interface ShotRange {
  from: number;
  to: number;
}

/** A stretch renders two shots beyond its own and starts with no look back, so a shorter one gains little. */
const MIN_SHOTS = 10;
/** With less work than this, a second worker would still be starting when the first had finished. */
const MIN_PIXELS = 1_500_000;
/** Workers encode about this many pixels of frames at once, at most. Each takes some 60 bytes of memory. */
const MAX_PIXELS_AT_ONCE = 17_000_000;
/** A long export has several stretches for each worker, so that one who gets the quiet part does not then sit idle. */
const SHOTS_WORTH_A_TURN = 25;
const MAX_TURNS = 4;

/** Cuts an export into stretches that can be encoded side by side, and says how many workers should share them. */
export function cutIntoStretches(
  { shots: { length }, size, options }: Pick<ExportPlan, 'size' | 'options'> & { shots: { length: number } },
  cores: number,
): { ranges: ShotRange[]; workers: number } {
  const pixels = size.width * size.height;
  const divisible = options.style !== 'whole-frames' && options.palette !== 'global';
  const most = Math.min(cores, length / MIN_SHOTS, (length * pixels) / MIN_PIXELS, MAX_PIXELS_AT_ONCE / pixels);
  const workers = divisible ? Math.max(1, Math.floor(most)) : 1;
  const turns = workers === 1 ? 1 : Math.min(MAX_TURNS, Math.floor(length / workers / SHOTS_WORTH_A_TURN));
  const count = workers * Math.max(1, turns);
  const edge = (index: number): number => Math.round((index * length) / count);
  return { ranges: Array.from({ length: count }, (_, index) => ({ from: edge(index), to: edge(index + 1) })), workers };
}
