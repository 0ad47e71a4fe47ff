// Text and lines are drawn on a canvas of their own and read back, so the picture itself never passes through one.
import type { Pixels, Size } from '../../animation/frame.ts';

export type Context = OffscreenCanvasRenderingContext2D;

export function newContext({ width, height }: Size): Context {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error(`This browser cannot draw a layer of ${width} by ${height} pixels.`);
  return context;
}

export function drawSprite({ width, height }: Size, draw: (context: Context) => void): Pixels {
  const context = newContext({ width, height });
  draw(context);
  return { data: context.getImageData(0, 0, width, height).data, width, height };
}
