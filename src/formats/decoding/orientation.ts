import type { Pixels, Size } from '../../animation/frame.ts';
import { tagAt, viewOf, wordsOf } from '../binary/bytes.ts';

const ORIENTATION_TAG = 274;
const ENTRY_BYTES = 12;

/** From 1 (upright) to 8. EXIF data that makes no sense counts as upright. */
export function exifOrientation(exif: Uint8Array): number {
  const view = viewOf(tagAt(exif, 0) === 'Exif' ? exif.subarray(6) : exif);
  if (view.byteLength < 8) return 1;
  const little = view.getUint8(0) === 0x49;
  const directory = view.getUint32(4, little);
  if (directory + 2 > view.byteLength) return 1;
  const end = Math.min(view.byteLength, directory + 2 + view.getUint16(directory, little) * ENTRY_BYTES);
  for (let at = directory + 2; at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
    if (view.getUint16(at, little) === ORIENTATION_TAG) return view.getUint16(at + 8, little);
  }
  return 1;
}

const swapsSides = (orientation: number): boolean => orientation >= 5 && orientation <= 8;

export function uprightSize({ width, height }: Size, orientation: number): Size {
  return swapsSides(orientation) ? { width: height, height: width } : { width, height };
}

export function upright(pixels: Pixels, orientation: number): Pixels {
  if (!(orientation >= 2 && orientation <= 8)) return pixels;
  const { width, height } = uprightSize(pixels, orientation);
  const fromRight = [2, 3, 7, 8].includes(orientation);
  const fromBottom = [3, 4, 6, 7].includes(orientation);
  const corner = (fromRight ? pixels.width - 1 : 0) + (fromBottom ? (pixels.height - 1) * pixels.width : 0);
  const steps = [fromRight ? -1 : 1, fromBottom ? -pixels.width : pixels.width];
  const [across, down] = swapsSides(orientation) ? steps.reverse() : steps;
  const data = new Uint8ClampedArray(pixels.data.length);
  const source = wordsOf(pixels.data);
  const target = wordsOf(data);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) target[y * width + x] = source[corner + y * down + x * across];
  }
  return { data, width, height };
}
