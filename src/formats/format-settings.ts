/** What the user can choose for the formats other than GIF. Each takes the fields that name it. */
export interface FormatSettings {
  /** Lossy WebP and video: from 1 to 100, fractions too. */
  quality?: number;
  /** WebP. */
  lossless?: boolean;
  /** Video: the bits a second to aim for, in place of `quality`. */
  bitrate?: number;
  /** Video: the colour behind transparent pixels, as `#rrggbb`. */
  matte?: string;
  /** Sprite sheet. Without it, the sheet is about square. */
  columns?: number;
}

/** What is known of the frames before they are streamed. A sprite sheet's layout and a bitrate need it. */
export interface Expected {
  frames: number;
  /** Milliseconds. */
  length: number;
}

export const DEFAULT_QUALITY = { webp: 80, video: 70 } as const;
export const DEFAULT_VIDEO_MATTE = '#ffffff';
