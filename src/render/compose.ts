import type { Pixels, Size } from '../animation/frame.ts';

export function blank({ width, height }: Size): Pixels {
  return { data: new Uint8ClampedArray(width * height * 4), width, height };
}

/** Pads with transparent pixels, or cuts, evenly on each side. Returns new pixels. */
export function centredOn(source: Pixels, size: Size): Pixels {
  const target = blank(size);
  const left = (size.width - source.width) >> 1;
  const top = (size.height - source.height) >> 1;
  const rowBytes = Math.min(size.width, source.width) * 4;
  for (let y = Math.max(0, top); y < Math.min(size.height, top + source.height); y++) {
    const from = ((y - top) * source.width + Math.max(0, -left)) * 4;
    target.data.set(source.data.subarray(from, from + rowBytes), (y * size.width + Math.max(0, left)) * 4);
  }
  return target;
}

/** Puts the colour `#rrggbb` behind the pixels, in place. */
export function fillBehind({ data }: Pixels, colour: string): void {
  const [red, green, blue] = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] === 255) continue;
    const behind = 1 - data[at + 3] / 255;
    data[at] += (red - data[at]) * behind;
    data[at + 1] += (green - data[at + 1]) * behind;
    data[at + 2] += (blue - data[at + 2]) * behind;
    data[at + 3] = 255;
  }
}
