import type { Size } from '../animation/frame.ts';
import type { Colour, PictureId } from './project.ts';
import type { Point } from './rect.ts';

export type LayerId = string;

/**
 * Places and sizes are fractions of the layer's ground. For a mark or a cover that is the canvas, so it stays on what
 * it points at or hides through any crop, turn or flip. For the rest it is the finished animation, so they stay upright
 * and in view. A single length is a fraction of the ground's shorter side.
 */
interface Placed {
  readonly id: LayerId;
  readonly centre: Point;
  /** Where the centre has moved to by the layer's last frame. */
  readonly end?: Point;
  readonly width: number;
}

interface Translucent {
  /** From 0 to 1. */
  readonly opacity: number;
}

/** Its text wraps at its width, and decides its height. */
export interface CaptionLayer extends Placed, Translucent {
  readonly kind: 'caption';
  readonly text: string;
  readonly font: 'sans' | 'serif' | 'mono';
  readonly fontSize: number;
  readonly align: 'left' | 'center' | 'right';
  readonly colour: Colour;
  readonly outline: Colour | null;
  /** A plate behind the text. */
  readonly plate: Colour | null;
}

export interface ImageLayer extends Placed, Translucent {
  readonly kind: 'image';
  /** In pixels. Gives the layer its shape. */
  readonly size: Readonly<Size>;
  /** Never empty. Several play in a loop, by their own delays. */
  readonly frames: readonly { readonly picture: PictureId; readonly delay: number }[];
}

export interface ProgressLayer extends Placed, Translucent {
  readonly kind: 'progress';
  readonly height: number;
  readonly colour: Colour;
}

export interface MarkLayer extends Placed, Translucent {
  readonly kind: 'arrow' | 'box' | 'highlight' | 'freehand';
  readonly height: number;
  readonly colour: Colour;
  readonly thickness: number;
  /** The line of an arrow, tail first, or of a freehand mark, as fractions of the layer's own box. */
  readonly points: readonly Point[];
}

/** Hides a secret, so it has no opacity. */
export interface CoverLayer extends Placed {
  readonly kind: 'cover';
  readonly height: number;
  readonly style: 'block' | 'pixelate' | 'blur';
  /** Of a block. */
  readonly colour: Colour;
  /** The side of a pixelated cell, or the reach of a blur. */
  readonly grain: number;
}

export type Layer = CaptionLayer | ImageLayer | ProgressLayer | MarkLayer | CoverLayer;

export const MAX_CAPTION_LENGTH = 2000;
export const MAX_POINTS = 5000;
/** Times the animation's width. An image is scaled whole, so this bounds its memory. */
export const MAX_IMAGE_WIDTH = 2;

export function isMark(layer: Layer): layer is MarkLayer {
  return 'points' in layer;
}

export function isOnCanvas(layer: Layer): layer is MarkLayer | CoverLayer {
  return layer.kind === 'cover' || isMark(layer);
}
