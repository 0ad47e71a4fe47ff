import type { ComponentType, VNode } from 'preact';
import type { ExportFormatId } from '../../formats/export-formats.ts';
import type { FormatOptions } from '../../jobs/export/export-work.ts';
import { GifOptions } from './gif-options.tsx';
import { ApngOptions, SeriesOptions, SheetOptions, TiffOptions, VideoOptions, WebpOptions } from './other-options.tsx';

export interface OptionsProps {
  options: FormatOptions;
  onChange: (changes: FormatOptions) => void;
}

const PANELS: Partial<Record<ExportFormatId, ComponentType<OptionsProps>>> = {
  gif: GifOptions,
  apng: ApngOptions,
  webp: WebpOptions,
  mp4: VideoOptions,
  webm: VideoOptions,
  tiff: TiffOptions,
  sheet: SheetOptions,
  zip: SeriesOptions,
};

/** The controls that only this format has. */
export function FormatOptionsPanel({ format, ...props }: OptionsProps & { format: ExportFormatId }): VNode | null {
  const Panel = PANELS[format];
  return Panel ? <Panel key={format} {...props} /> : null;
}
