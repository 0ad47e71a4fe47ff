import type { Size } from './frame.ts';

export interface Rectangle extends Size {
  left: number;
  top: number;
}

/** What becomes of a frame's rectangle before the next frame is drawn. */
export const DISPOSALS = ['keep', 'clear', 'restore'] as const;
export type Disposal = (typeof DISPOSALS)[number];

/** A frame as its file states it. */
export interface FrameInfo extends Rectangle {
  /** Milliseconds, even where browsers play another delay. */
  delay: number;
  disposal: Disposal;
  /** How many colours its palette has, if it uses one. */
  colours?: number;
  localPalette?: boolean;
  waitsForInput?: boolean;
}

/** What a file says about itself, apart from its frames. */
export interface FileHeader extends Size {
  /** Such as `GIF89a` or `WebP (lossless)`. */
  format: string;
  /** Bits a pixel. */
  bitDepth?: number;
  /** Total number of plays; 0 is endless. */
  plays: number;
  /** `#rrggbb`. Like browsers, Looplet does not paint it. */
  background?: string;
  comment?: string;
}

/** The record of an imported file. */
export interface FileInfo extends FileHeader {
  name: string;
  bytes: number;
  frameCount: number;
  /** Milliseconds, as played. */
  length: number;
  /** Empty for a video or a sprite sheet, whose frames state nothing of their own. */
  frames: FrameInfo[];
}
