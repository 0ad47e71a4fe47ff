import { DEFAULT_QUALITY } from '../../formats/format-settings.ts';
import { DEFAULT_GIF_SETTINGS } from '../../formats/gif/gif-options.ts';
import { scaled } from '../../render/sizes.ts';
import type { ForecastControl } from '../export/export.ts';
import type { ExportPlan } from '../export/export-work.ts';
import type { Survey } from '../export/survey-work.ts';
import { filmGears, type Gear, textGears } from './gears.ts';
import { AIM, type Attempt, type Detour, FULL_ENOUGH, type Outcome, search } from './search.ts';
import type { SizeLimit } from './size-limit.ts';
import { atMostFrames, atRate } from './thinning.ts';
import { type FittedFile, type Promising, tryExport } from './try-export.ts';

export class CannotFitError extends Error {
  readonly smallestBytes: number;

  constructor(smallestBytes: number) {
    super('No file can be made small enough.');
    this.smallestBytes = smallestBytes;
  }
}

/** Shares of the limit between which a forecast lets a try go on. One that is steered makes up for more. */
const PROMISING = { first: [0, 1.25], steered: [0.55, 1.6], other: [FULL_ENOUGH - 0.1, 1.12] };
/** Shares of the limit to steer at. Steering misses upwards, since the last frames cannot make up for much. */
const BUDGET = { first: 0.91, afterOverrun: 0.875 };
/** Their quality can change from frame to frame. */
const STEERED: readonly ExportPlan['format'][] = ['gif', 'webp'];
/** A try with less than this share of the first one's work is finished: its forecast would save little, and mislead. */
const WORTH_GIVING_UP = 0.4;

const workOf = ({ shots, size }: ExportPlan): number => shots.length * size.width * size.height;

/** The quality that the plan has, and the points of it over which a file halves. Lossless formats have neither. */
function qualityScaleOf({ format, options }: ExportPlan, isFlat: boolean): { quality: number; halving?: number } {
  const { quality } = options;
  if (format === 'gif') return { quality: quality ?? DEFAULT_GIF_SETTINGS.quality, halving: isFlat ? 60 : 24 };
  // Set for text, Chromium's H.264 encoder hardly heeds the bitrate.
  if (format === 'mp4') return { quality: quality ?? DEFAULT_QUALITY.video, halving: isFlat ? 200 : 17 };
  if (format === 'webm') return { quality: quality ?? DEFAULT_QUALITY.video, halving: isFlat ? 40 : 17 };
  const isLossy = format === 'webp' && !options.lossless;
  return isLossy ? { quality: quality ?? DEFAULT_QUALITY.webp, halving: isFlat ? 65 : 42 } : { quality: 100 };
}

/** The best file that is within the limit. Quality, frame rate and width may fall; the length stays. */
export async function fitExport(
  chosen: ExportPlan,
  survey: Promise<Survey>,
  limit: SizeLimit,
  { signal, onProgress }: ForecastControl,
): Promise<FittedFile> {
  const mostFrames = limit.frames ?? Number.POSITIVE_INFINITY;
  // No forecast over the limit is shown, since no such file is ever given.
  const control: ForecastControl = {
    signal,
    onProgress: ({ done, bytes }) =>
      onProgress({ done, bytes: bytes && bytes > limit.bytes ? limit.bytes * AIM : bytes }),
  };
  const promising = ([least, most]: number[]): Promising => ({ least: least * limit.bytes, most: most * limit.bytes });

  // The first try needs nothing of the survey until it is judged.
  const surveyed = survey.then(({ weights }) => weights);
  const [{ weights, isFlat }, asChosen] = await Promise.all([
    survey,
    chosen.shots.length <= mostFrames ? tryExport(chosen, surveyed, promising(PROMISING.first), control) : undefined,
    surveyed,
  ]);
  const { quality: highest, halving } = qualityScaleOf(chosen, isFlat);
  const sequence = atMostFrames({ shots: chosen.shots, weights }, mostFrames);
  const gears = (isFlat ? textGears : filmGears)({ sequence, size: chosen.size, quality: highest, halving });

  // By the number of shots: what each really took, which divides a budget better than the survey does.
  const profiles = new Map([[chosen.shots.length, asChosen?.file?.profile]]);

  let budget = limit.bytes * BUDGET.first;

  const encodeAt = async (gear: Gear, distance: number, mayGiveUp: boolean): Promise<Outcome<FittedFile>> => {
    const isAsChosen = gear === gears[0] && distance === 0;
    if (isAsChosen && asChosen && (asChosen.file || mayGiveUp)) return asChosen;
    const { quality, scale, rate } = gear.ladder.at(distance);
    const { shots, weights: surveyed } = atRate(gear.sequence, rate);
    const weights = profiles.get(shots.length) ?? surveyed;
    const plan: ExportPlan = { ...chosen, shots, size: scaled(chosen.size, scale) };
    // The two ends are not steered: the search must know what they really give.
    if (halving && STEERED.includes(chosen.format) && !isAsChosen && quality > 1) {
      const total = weights.reduce((sum, weight) => sum + weight, 0);
      const profile = weights.map((weight) => (weight * budget) / total);
      plan.budget = { bytes: budget, profile, profileQuality: quality, halving };
    } else if (quality < highest) plan.options = { ...chosen.options, quality };

    const shares = PROMISING[isAsChosen ? 'first' : plan.budget ? 'steered' : 'other'];
    const isJudged = mayGiveUp && workOf(plan) > workOf(chosen) * WORTH_GIVING_UP;
    const outcome = await tryExport(plan, Promise.resolve(weights), isJudged ? promising(shares) : undefined, control);
    if (outcome.file) profiles.set(shots.length, outcome.file.profile);
    if (plan.budget && outcome.bytes > limit.bytes) budget = limit.bytes * BUDGET.afterOverrun;
    return outcome;
  };

  const attempt: Attempt<FittedFile> = ({ gear, distance }, mayGiveUp) => encodeAt(gears[gear], distance, mayGiveUp);
  const detour: Detour<FittedFile> = (top, bytes) => {
    const ladder = gears[top.gear].ladder.detourAt(top.distance);
    const gear = { ...gears[top.gear], ladder, length: ladder.length, from: 0, saves: 0 };
    return search(limit.bytes, [gear], async ({ distance }) =>
      distance > 0 ? encodeAt(gear, distance, false) : { bytes, wasFinished: true },
    );
  };

  const { file, bytes } = await search(limit.bytes, gears, attempt, detour);
  if (!file) throw new CannotFitError(bytes);
  return file;
}
