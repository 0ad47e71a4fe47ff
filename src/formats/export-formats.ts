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
  /** Encoders load on demand, so that this table weighs nothing on the page. */
  load(): Promise<Encode>;
}

export const EXPORT_FORMATS = {
  gif: {
    label: 'GIF',
    mimeType: 'image/gif',
    extension: 'gif',
    grid: GIF_DELAYS,
    load: async (): Promise<Encode> => (await import('./gif/encode-gif.ts')).encodeGif,
  },
} satisfies Record<string, ExportFormat>;

export type ExportFormatId = keyof typeof EXPORT_FORMATS;
