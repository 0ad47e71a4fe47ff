import type { ExportFormatId } from '../../formats/export-formats.ts';
import type { ExportSettings } from '../../jobs/export.ts';
import type { FormatOptions } from '../../jobs/export-work.ts';
import type { Project } from '../../project/project.ts';
import { outputSize } from '../../render/scene.ts';
import { remembered } from '../controls/remembered.ts';
import { offeredFormats } from './offered-formats.ts';

/** The longer side of a camera's GIF: enough for a chat, and a quarter of the bytes of 720p. */
const CAMERA_SIDE = 640;

const last = remembered('export', {
  format: 'gif' as ExportFormatId,
  options: {} as Partial<Record<ExportFormatId, FormatOptions>>,
  /** The width that was chosen, and the full width that it was chosen for. */
  width: 0,
  ofWidth: 0,
});

/** The width at which a recorded screen looks as large as it did. */
export function screenWidthOf(project: Project): number {
  return Math.max(1, Math.round(outputSize(project).width / project.pixelRatio));
}

function defaultWidth(project: Project): number {
  const { width, height } = outputSize(project);
  if (project.origin !== 'camera') return screenWidthOf(project);
  return Math.max(1, Math.round(width * Math.min(1, CAMERA_SIDE / Math.max(width, height))));
}

/** The last settings, as far as they suit this project. */
export function settingsFor(project: Project): ExportSettings {
  const { options, width, ofWidth } = last.value;
  const format = offeredFormats.value.includes(last.value.format) ? last.value.format : 'gif';
  return {
    format,
    options: options[format] ?? {},
    width: ofWidth === outputSize(project).width ? width : defaultWidth(project),
  };
}

export function chooseFormat(format: ExportFormatId): void {
  last.value = { ...last.value, format };
}

export function chooseWidth(project: Project, width: number): void {
  last.value = { ...last.value, width, ofWidth: outputSize(project).width };
}

/** Each format remembers its own. */
export function chooseOptions(format: ExportFormatId, changes: FormatOptions): void {
  const { options } = last.value;
  last.value = { ...last.value, options: { ...options, [format]: { ...options[format], ...changes } } };
}
