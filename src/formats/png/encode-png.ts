import type { Pixels } from '../../animation/frame.ts';
import type { Bytes } from '../binary/bytes.ts';
import { isOpaque } from '../encoding/areas.ts';
import { stillPng } from './chunks.ts';
import { imageDataOf } from './image-data.ts';

/** A still, lossless. */
export async function encodePng(pixels: Pixels): Promise<Bytes> {
  const channels = isOpaque(pixels) ? 3 : 4;
  return stillPng(pixels, channels, (await imageDataOf([pixels], channels)).imageData);
}
