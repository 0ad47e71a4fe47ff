import { DEFAULT_QUALITY } from '../../formats/format-settings.ts';
import { DEFAULT_GIF_SETTINGS } from '../../formats/gif/gif-options.ts';
import { scaled } from '../../render/sizes.ts';
import { type ForecastControl, runExport } from '../export/export.ts';
import type { ExportedFile, ExportPlan } from '../export/export-work.ts';
import type { Survey } from '../export/survey-work.ts';
import { FILM, Ladder, TEXT } from './ladder.ts';
import { AIM, type Attempt, FULL_ENOUGH, search } from './search.ts';
import type { SizeLimit } from './size-limit.ts';
import { atLeastRate, atMostFrames, type Sequence } from './thinning.ts';

export interface FittedFile extends ExportedFile {
  /** What was encoded in the end. */
  plan: ExportPlan;
}

export class CannotFitError extends Error {
  readonly smallestBytes: number;

  constructor(smallestBytes: number) {
    super('No file can be made small enough.');
    this.smallestBytes = smallestBytes;
  }
}

/** A forecast is trusted once this much is done. */
const DONE_TO_JUDGE = 0.12;
/** Shares of the limit between which a forecast lets a try go on. A GIF that is steered makes up for more. */
const PROMISING = { first: [0, 1.25], steered: [0.55, 1.6], other: [FULL_ENOUGH - 0.1, 1.12] };
/** Leaving out frames saves less than their share, since each of the others then changes more. */
const THINNING_POWER = 0.7;

/** The quality that the plan has, and the points of it over which a file halves. Lossless formats have neither. */
function qualityScaleOf({ format, options }: ExportPlan, isFlat: boolean): { quality: number; halving?: number } {
  const { quality } = options;
  if (format === 'gif') return { quality: quality ?? DEFAULT_GIF_SETTINGS.quality, halving: isFlat ? 60 : 24 };
  if (format === 'mp4' || format === 'webm')
    return { quality: quality ?? DEFAULT_QUALITY.video, halving: isFlat ? 30 : 17 };
  const isLossy = format === 'webp' && !options.lossless;
  return isLossy ? { quality: quality ?? DEFAULT_QUALITY.webp, halving: isFlat ? 65 : 42 } : { quality: 100 };
}

/** The best file that is within the limit. Quality, frame rate and width may fall; the length stays. */
export async function fitExport(
  chosen: ExportPlan,
  { weights, isFlat }: Survey,
  limit: SizeLimit,
  control: ForecastControl,
): Promise<FittedFile> {
  const content = isFlat ? TEXT : FILM;
  const { quality: highest, halving } = qualityScaleOf(chosen, isFlat);
  const ladder = new Ladder(content, chosen.size, highest, halving);
  const whole = atMostFrames({ shots: chosen.shots, weights }, limit.frames ?? Number.POSITIVE_INFINITY);
  const thinnings: (Sequence & { from: number; saves: number })[] = [{ ...whole, from: 0, saves: 0 }];
  for (const { from, least } of content.frameRates) {
    const sequence = atLeastRate(whole, least);
    const saves = THINNING_POWER * Math.log(whole.shots.length / sequence.shots.length);
    if (saves > thinnings[thinnings.length - 1].saves)
      thinnings.push({ ...sequence, from: Math.max(from, saves), saves });
  }

  // No forecast over the limit is shown, since no such file is ever given.
  const show: ForecastControl['onProgress'] = ({ done, bytes }) =>
    control.onProgress({ done, bytes: bytes ? Math.min(bytes, limit.bytes * AIM) : undefined });

  let tries = 0;
  const attempt: Attempt<FittedFile> = async ({ thinning, distance }, mayGiveUp) => {
    const { shots, weights } = thinnings[thinning];
    const { quality, scale } = ladder.at(distance);
    const isFirst = tries++ === 0;
    const plan: ExportPlan = { ...chosen, shots, size: scaled(chosen.size, scale) };
    // The ladder's ends are not steered: the search must know what they really give.
    if (chosen.format === 'gif' && distance + thinning > 0 && distance < ladder.length) {
      const bytes = limit.bytes * AIM;
      const total = weights.reduce((sum, weight) => sum + weight, 0);
      plan.budget = { bytes, profile: weights.map((weight) => (weight * bytes) / total), profileQuality: quality };
    } else if (quality < highest) plan.options = { ...chosen.options, quality };

    const [least, most] = PROMISING[isFirst ? 'first' : plan.budget ? 'steered' : 'other'];
    const hopeless = new AbortController();
    let foreseen = 0;
    const watching: ForecastControl = {
      signal: AbortSignal.any([control.signal, hopeless.signal]),
      onProgress({ done, bytes = 0 }): void {
        foreseen = bytes;
        const share = bytes / limit.bytes;
        const canJudge = mayGiveUp && done >= DONE_TO_JUDGE && done < 0.6;
        if (canJudge && (share > most || (share < least && distance + thinning > 0))) hopeless.abort();
        else show({ done, bytes });
      },
    };
    try {
      let file = await runExport(plan, Promise.resolve(weights), watching);
      const { size } = file.blob;
      if (plan.budget && file.profile && size < limit.bytes * FULL_ENOUGH) {
        // The survey gave some stretch more than it could use. What each really took divides the budget better.
        plan.budget = { ...plan.budget, profile: file.profile };
        const again = await runExport(plan, Promise.resolve(file.profile), { ...control, onProgress: show });
        if (again.blob.size > size && again.blob.size <= limit.bytes) file = again;
      }
      return { bytes: file.blob.size, file: { ...file, plan } };
    } catch (error) {
      if (control.signal.aborted || !hopeless.signal.aborted) throw error;
      return { bytes: foreseen };
    }
  };

  const { file, bytes } = await search(limit.bytes, { ladderLength: ladder.length, thinnings }, attempt);
  if (!file) throw new CannotFitError(bytes);
  return file;
}
