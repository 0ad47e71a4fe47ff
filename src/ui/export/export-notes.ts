// What the export dialog says about a file.
import { EXPORT_FORMATS, type ExportFormat } from '../../formats/export-formats.ts';
import type { ExportPlan } from '../../jobs/export/export-work.ts';
import type { MadeFile } from '../../jobs/export/make-file.ts';
import { DESTINATIONS, type DestinationId, type SizeLimit } from '../../jobs/fit/size-limit.ts';
import { typicalDelay } from '../../jobs/fit/thinning.ts';
import { lengthOf, type Project } from '../../project/project.ts';
import { rangeOf } from '../../project/selection.ts';
import { heldDelays } from '../../project/view/held-delays.ts';
import { formatBytes, formatLength, plural } from '../controls/units.ts';

const NAMED_FRAMES = 5;

const listed = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);

/** Frames may be left out in uneven steps, so the new rate is taken from how many are left. */
function fewerFrames(plan: ExportPlan, chosen: ExportPlan): string {
  const [now, was] = [plan, chosen].map(({ shots }) =>
    Number(((1000 / typicalDelay(chosen.shots)) * (shots.length / chosen.shots.length)).toPrecision(2)),
  );
  return now < was ? `about ${now} frames a second instead of ${was}` : 'slightly fewer frames';
}

/** What the limit cost. */
export function fitNote({ plan, chosen }: MadeFile, limit: SizeLimit): string {
  const given = [
    (plan.budget || plan.options.quality !== chosen.options.quality) && 'a lower quality',
    plan.shots.length < chosen.shots.length && fewerFrames(plan, chosen),
    plan.size.width < chosen.size.width && `a width of ${plan.size.width} instead of ${chosen.size.width}`,
  ].filter((item) => typeof item === 'string');
  if (given.length === 0) return `Within ${formatBytes(limit.bytes)} at these settings.`;
  const frames = limit.frames && chosen.shots.length > limit.frames ? ` and ${plural(limit.frames, 'frame')}` : '';
  return `Fitted into ${formatBytes(limit.bytes)}${frames} with ${listed(given)}. The length is unchanged.`;
}

export function cannotFitNote(smallestBytes: number, limit: SizeLimit, length: number): string {
  const fittingLength = (0.8 * length * limit.bytes) / smallestBytes;
  const trim = fittingLength >= 200 ? `Trim it to about ${formatLength(fittingLength)}` : 'Trim and crop it';
  return `This cannot fit in ${formatBytes(limit.bytes)}: even the smallest version takes ${formatBytes(smallestBytes)}. ${trim}, or raise the limit.`;
}

/** The destination's rules that only an edit can meet. */
export function destinationWarnings({ plan }: MadeFile, destination: DestinationId | undefined): string[] {
  if (!destination) return [];
  const { label, length, exact, box, imageOnly } = DESTINATIONS[destination];
  if (imageOnly && EXPORT_FORMATS[plan.format].playsIn !== 'img') return [`A ${label} must be an image. Choose GIF.`];
  const isOtherSize = exact && box && (plan.size.width !== box.width || plan.size.height !== box.height);
  return [
    length &&
      lengthOf(plan.shots) > length &&
      `A ${label} may last ${formatLength(length)} at most. Trim it, or speed it up.`,
    isOtherSize &&
      `A ${label} must be ${box.width} × ${box.height}. Crop it to a square, and trim it if it still comes out smaller.`,
  ].filter((item) => typeof item === 'string');
}

export function damageWarnings({ damaged }: MadeFile): string[] {
  const numbers = [...new Set(damaged)].map((index) => String(index + 1));
  if (numbers.length === 0) return [];
  const more = numbers.length > NAMED_FRAMES ? [`${numbers.length - NAMED_FRAMES} more`] : [];
  const named = listed([...numbers.slice(0, NAMED_FRAMES), ...more]);
  return [`Stored pictures are damaged, in ${numbers.length > 1 ? 'frames' : 'frame'} ${named}. The rest is whole.`];
}

export function formatSkips({ label, grid }: ExportFormat, frames: number): string {
  return `${label} skips ${plural(frames, 'frame')} under ${grid.min} ms`;
}

export function skippedNote({ plan }: MadeFile, project: Project): string | undefined {
  const format = EXPORT_FORMATS[plan.format];
  const dropped = heldDelays(project, rangeOf(0, project.frames.length - 1), format.grid)?.dropped;
  return dropped ? `${formatSkips(format, dropped)}. The length is unchanged.` : undefined;
}

export function transparencyNote({ isTranslucent, plan: { format, options } }: MadeFile): string | undefined {
  if (!isTranslucent || format !== 'gif' || options.matte) return undefined;
  return 'A GIF’s pixels are opaque or clear, so translucent ones became one or the other. APNG and WebP keep them, and a matte colour under More options blends them.';
}
