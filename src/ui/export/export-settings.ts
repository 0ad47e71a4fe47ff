import { EXPORT_FORMATS, type ExportFormatId } from '../../formats/export-formats.ts';
import type { FormatOptions } from '../../jobs/export-work.ts';
import { DESTINATIONS, type Destination, type DestinationId, widestWithin } from '../../jobs/fit/size-limit.ts';
import type { ExportSettings } from '../../jobs/make-file.ts';
import type { Project } from '../../project/project.ts';
import { outputSize } from '../../render/scene.ts';
import { remembered } from '../controls/remembered.ts';
import { offeredFormats } from './offered-formats.ts';

/** The longer side of a camera's GIF: enough for a chat, and a quarter of the bytes of 720p. */
const CAMERA_SIDE = 640;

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

function rulesOf(destination: DestinationId, format: ExportFormatId): Destination {
  const rules = DESTINATIONS[destination];
  return EXPORT_FORMATS[format].playsIn === 'video' ? { label: rules.label, bytes: rules.bytes } : rules;
}

/** The last settings, as far as they suit this project. */
export function settingsFor(project: Project): ChosenSettings {
  const { destination, limitBytes, ofWidth } = last.value;
  const format = offeredFormats.value.includes(last.value.format) ? last.value.format : 'gif';
  const options = last.value.options[format] ?? {};
  const width = ofWidth === outputSize(project).width ? last.value.width : defaultWidth(project);
  if (destination === '' || !Object.hasOwn(DESTINATIONS, destination))
    return { format, options, width, limit: limitBytes > 0 ? { bytes: limitBytes } : undefined };
  const limit = rulesOf(destination, format);
  const widest = widestWithin(limit, outputSize(project));
  return { format, options, width: limit.exact ? widest : Math.min(width, widest), limit, destination };
}

export const chooseFormat = (format: ExportFormatId): void => change({ format });
export const chooseDestination = (destination: DestinationId | ''): void => change({ destination, limitBytes: 0 });

/** 0 is no limit. */
export function chooseLimit(megabytes: number): void {
  change({ destination: '', limitBytes: Math.floor(megabytes * 1e6 + 1e-3) });
}

export function chooseWidth(project: Project, width: number): void {
  change({ width, ofWidth: outputSize(project).width });
}

/** Each format remembers its own. */
export function chooseOptions(format: ExportFormatId, changes: FormatOptions): void {
  const { options } = last.value;
  change({ options: { ...options, [format]: { ...options[format], ...changes } } });
}
