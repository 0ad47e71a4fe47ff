import type { Pixels, Size } from '../../animation/frame.ts';

/** What `toI420` writes. Browsers convert RGB by matrices of their own, and do not all say which. */
export const COLOUR_SPACE = {
  primaries: 'bt709',
  transfer: 'iec61966-2-1',
  matrix: 'bt709',
  fullRange: false,
} as const;

/** BT.709's weights for limited range, in 65,536ths. */
const LUMA = [11_966, 40_254, 4064];
const BLUE_DIFFERENCE = [-6596, -22_188, 28_784];
const RED_DIFFERENCE = [28_784, -26_145, -2639];

/** Blends `pixels` onto `matte` in place. */
function flatten({ data }: Pixels, matte: string): void {
  const ground = [1, 3, 5].map((at) => Number.parseInt(matte.slice(at, at + 2), 16));
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3];
    if (alpha === 255) continue;
    for (let n = 0; n < 3; n++) data[at + n] = (data[at + n] * alpha + ground[n] * (255 - alpha)) / 255;
  }
}

/** Changes `pixels`. Where `size` is larger, the last row and column are repeated, so nothing is blurred by scaling. */
export function toI420(pixels: Pixels, { width, height }: Size, matte: string): Uint8Array {
  flatten(pixels, matte);
  const { data } = pixels;
  const planes = new Uint8Array(width * height * 1.5);
  const quarter = (width * height) / 4;
  for (let top = 0, chroma = width * height; top < height; top += 2) {
    for (let left = 0; left < width; left += 2, chroma++) {
      let red = 0;
      let green = 0;
      let blue = 0;
      for (let corner = 0; corner < 4; corner++) {
        const x = left + (corner & 1);
        const y = top + (corner >> 1);
        const at = (Math.min(y, pixels.height - 1) * pixels.width + Math.min(x, pixels.width - 1)) * 4;
        planes[y * width + x] =
          16 + ((LUMA[0] * data[at] + LUMA[1] * data[at + 1] + LUMA[2] * data[at + 2] + 0x8000) >> 16);
        red += data[at];
        green += data[at + 1];
        blue += data[at + 2];
      }
      planes[chroma] =
        128 + ((BLUE_DIFFERENCE[0] * red + BLUE_DIFFERENCE[1] * green + BLUE_DIFFERENCE[2] * blue + 0x20000) >> 18);
      planes[chroma + quarter] =
        128 + ((RED_DIFFERENCE[0] * red + RED_DIFFERENCE[1] * green + RED_DIFFERENCE[2] * blue + 0x20000) >> 18);
    }
  }
  return planes;
}
