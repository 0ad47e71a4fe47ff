// What the page needs to know of each format. The encoders are listed in encoders.ts.
import type { Frames, Size } from '../animation/frame.ts';
import { type DelayGrid, GIF_DELAYS } from '../animation/timing.ts';
import type { EncodeOptions } from './encode-options.ts';
import { APNG_DELAYS, LISTED_DELAYS, VIDEO_DELAYS, WEBP_DELAYS } from './encoding/delay-grids.ts';
import type { ExportControls, FormatSettings } from './format-settings.ts';
import type { GifSettings } from './gif/gif-options.ts';
import { canWriteVideo, videoSize } from './video/video-support.ts';

export type Encode = (
  frames: Frames,
  options: EncodeOptions & FormatSettings & Partial<GifSettings> & ExportControls,
) => Promise<Uint8Array<ArrayBuffer>>;

export interface ExportFormat {
  label: string;
  mimeType: string;
  extension: string;
  grid: DelayGrid;
  /** The element that plays the file, if one does. */
  playsIn?: 'img' | 'video';
  /** The file's size in pixels, where it is not that of its frames. */
  sizeOf?(frames: Size): Size;
  /** Left out where every browser can make it. */
  isAvailable?(): Promise<boolean>;
}

const VIDEO = { grid: VIDEO_DELAYS, playsIn: 'video', sizeOf: videoSize } as const;
const ZIP = { mimeType: 'application/zip', extension: 'zip', grid: LISTED_DELAYS };

const FORMATS = {
  gif: { label: 'GIF', mimeType: 'image/gif', extension: 'gif', grid: GIF_DELAYS, playsIn: 'img' },
  // Sharing refuses the extension .apng.
  apng: { label: 'APNG', mimeType: 'image/png', extension: 'png', grid: APNG_DELAYS, playsIn: 'img' },
  webp: { label: 'WebP', mimeType: 'image/webp', extension: 'webp', grid: WEBP_DELAYS, playsIn: 'img' },
  mp4: { label: 'MP4', mimeType: 'video/mp4', extension: 'mp4', ...VIDEO, isAvailable: () => canWriteVideo('mp4') },
  webm: {
    label: 'WebM',
    mimeType: 'video/webm',
    extension: 'webm',
    ...VIDEO,
    isAvailable: () => canWriteVideo('webm'),
  },
  tiff: { label: 'TIFF pages', mimeType: 'image/tiff', extension: 'tiff', grid: LISTED_DELAYS },
  sheet: { label: 'Sprite sheet', ...ZIP },
  zip: { label: 'ZIP of PNGs', ...ZIP },
} satisfies Record<string, ExportFormat>;

export type ExportFormatId = keyof typeof FORMATS;

export const EXPORT_FORMATS: Record<ExportFormatId, ExportFormat> = FORMATS;
