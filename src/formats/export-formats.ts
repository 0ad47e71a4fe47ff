import type { Frames } from '../animation/frame.ts';
import { type DelayGrid, GIF_DELAYS } from '../animation/timing.ts';
import type { EncodeOptions } from './encode-options.ts';

export type Encode = (
  frames: Frames,
  options: EncodeOptions & { quality?: number },
) => Promise<Uint8Array<ArrayBuffer>>;

export interface ExportFormat {
  label: string;
  mimeType: string;
  extension: string;
  grid: DelayGrid;
}

export const EXPORT_FORMATS = {
  gif: {
    label: 'GIF',
    mimeType: 'image/gif',
    extension: 'gif',
    grid: GIF_DELAYS,
  },
} satisfies Record<string, ExportFormat>;

export type ExportFormatId = keyof typeof EXPORT_FORMATS;
