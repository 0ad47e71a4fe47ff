import { EXPORT_FORMATS, type ExportFormatId } from '../../formats/export-formats.ts';
import type { FormatOptions } from '../../jobs/export/export-work.ts';
import type { ExportSettings } from '../../jobs/export/make-file.ts';
import {
  DESTINATIONS,
  type Destination,
  type DestinationId,
  type SizeLimit,
  widestWithin,
} from '../../jobs/fit/size-limit.ts';
import type { Project } from '../../project/project.ts';
import { outputSize } from '../../render/scene.ts';
import { remembered } from '../controls/remembered.ts';
import { offeredFormats } from './offered-formats.ts';

/** The longer side of a camera's GIF: enough for a chat, and a quarter of the bytes of 720p. */
const CAMERA_SIDE = 640;
/** A smaller limit is for an emoji or the like, and would spoil the next project. */
const LASTING_LIMIT_BYTES = 1_000_000;

export interface ChosenSettings extends ExportSettings {
  destination?: DestinationId;
}

const last = remembered('export', {
  format: 'gif' as ExportFormatId,
  options: {} as Partial<Record<ExportFormatId, FormatOptions>>,
  /** The width that was chosen, and the full width that it was chosen for. */
  width: 0,
  ofWidth: 0,
  destination: '' as DestinationId | '',
  /** For no destination. 0 is no limit. */
  limitBytes: 0,
  /** The address of the project that the limit was chosen for. */
  limitFor: '',
});

function change(changes: Partial<typeof last.value>): void {
  last.value = { ...last.value, ...changes };
}

/** The width at which a recorded screen looks as large as it did. */
export function screenWidthOf(project: Project): number {
  return Math.max(1, Math.round(outputSize(project).width / project.pixelRatio));
}

function defaultWidth(project: Project): number {
  const { width, height } = outputSize(project);
  // A size that was chosen in the editor is meant.
  if (project.scale) return width;
  if (project.origin !== 'camera') return screenWidthOf(project);
  return Math.max(1, Math.round(width * Math.min(1, CAMERA_SIDE / Math.max(width, height))));
}

function limitOn(
  format: ExportFormatId,
): Pick<ChosenSettings, 'destination'> & { limit?: Partial<Destination> & SizeLimit } {
  const { limitBytes, limitFor } = last.value;
  const destination = Object.hasOwn(DESTINATIONS, last.value.destination)
    ? (last.value.destination as DestinationId)
    : undefined;
  const rules = destination ? DESTINATIONS[destination] : { bytes: limitBytes };
  if (!(rules.bytes > 0) || (rules.bytes < LASTING_LIMIT_BYTES && limitFor !== location.hash)) return {};
  return { destination, limit: EXPORT_FORMATS[format].playsIn === 'video' ? { bytes: rules.bytes } : rules };
}

/** The last settings, as far as they suit this project. */
export function settingsFor(project: Project): ChosenSettings {
  const format = offeredFormats.value.includes(last.value.format) ? last.value.format : 'gif';
  const size = outputSize(project);
  const wanted = last.value.ofWidth === size.width ? last.value.width : defaultWidth(project);
  const { destination, limit } = limitOn(format);
  const widest = limit ? widestWithin(limit, size) : wanted;
  const width = limit?.exact ? widest : Math.min(wanted, widest);
  return { format, options: last.value.options[format] ?? {}, width, limit, destination };
}

export const chooseFormat = (format: ExportFormatId): void => change({ format });

export function chooseDestination(destination: DestinationId | ''): void {
  change({ destination, limitBytes: 0, limitFor: location.hash });
}

/** 0 is no limit. */
export function chooseLimit(megabytes: number): void {
  change({ destination: '', limitBytes: Math.floor(megabytes * 1e6 + 1e-3), limitFor: location.hash });
}

export function chooseWidth(project: Project, width: number): void {
  change({ width, ofWidth: outputSize(project).width });
}

/** Each format remembers its own. */
export function chooseOptions(format: ExportFormatId, changes: FormatOptions): void {
  const { options } = last.value;
  change({ options: { ...options, [format]: { ...options[format], ...changes } } });
}
