import type { Steer } from './encoding/byte-budget.ts';

/** What the user can choose for the formats other than GIF. Each takes the fields that name it. */
export interface FormatSettings {
  /** Lossy WebP and video: from 1 to 100, fractions too. */
  quality?: number;
  /** WebP. */
  lossless?: boolean;
  /** Video: the colour behind transparent pixels, as `#rrggbb`. */
  matte?: string;
  /** Sprite sheet. Without it, the sheet is about square. */
  columns?: number;
}

/** What an export gives an encoder beside the user's choices. Each takes the fields that name it. */
export interface ExportControls {
  /** Sprite sheet: how many frames will be streamed. */
  frameCount: number;
  /** Lossy WebP. */
  steer?: Steer;
  /** Video: the frames are mostly flat colour, as screens and drawings are. */
  isFlat?: boolean;
}

export const DEFAULT_QUALITY = { webp: 80, video: 70 } as const;
export const DEFAULT_VIDEO_MATTE = '#ffffff';
