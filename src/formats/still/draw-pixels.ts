import type { Pixels, Size } from '../../animation/frame.ts';
import { DecodeError } from '../decoding/decode-error.ts';
import { checkSize } from '../decoding/limits.ts';

export function readableCanvas({ width, height }: Size): OffscreenCanvasRenderingContext2D {
  checkSize({ width, height });
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  // A canvas past the browser's limit draws nothing, and need not say so.
  context?.fillRect(width - 1, height - 1, 1, 1);
  if (!context?.getImageData(width - 1, height - 1, 1, 1).data[3]) {
    throw new DecodeError('too-large', `The file is too large: this browser cannot draw ${width}x${height} pixels.`);
  }
  context.imageSmoothingQuality = 'high';
  return context;
}

/** Clears the canvas, lets `draw` fill it, and reads it back. */
export function drawPixels(context: OffscreenCanvasRenderingContext2D, draw: () => void): Pixels {
  const { width, height } = context.canvas;
  context.clearRect(0, 0, width, height);
  draw();
  return { data: context.getImageData(0, 0, width, height).data, width, height };
}
