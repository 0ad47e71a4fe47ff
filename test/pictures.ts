// Small made-up animations for the formats' tests.
import type { Frame, Pixels } from '../src/animation/frame.ts';

export type Painter = (x: number, y: number) => readonly number[];

export function picture(width: number, height: number, paint: Painter): Pixels {
  const data = new Uint8ClampedArray(width * height * 4);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) data.set(paint(x, y), (y * width + x) * 4);
  return { data, width, height };
}

export const plain = (width: number, height: number, colour: readonly number[]): Pixels =>
  picture(width, height, () => colour);

export const DELAYS = [40, 250, 33, 1000, 70];

export const GROUNDS = {
  opaque: (x, y) => [(x * 3) & 255, (y * 5) & 255, 140, 255],
  translucent: (x, y) => [(x * 3) & 255, (y * 5) & 255, 140, (x * 7 + y) & 255],
  transparent: () => [0, 0, 0, 0],
} satisfies Record<string, Painter>;

/** A black square that moves across a ground, with a corner pixel far from it that changes too. */
export function movingSquare(ground: Painter, width = 61, height = 43): Frame[] {
  return DELAYS.map((delay, index) => {
    const paint: Painter = (x, y) => {
      if (x === width - 1 && y === height - 1) return [index * 50, 0, 0, 255];
      return x >= 3 + index * 9 && x < 15 + index * 9 && y >= 5 && y < 17 ? [0, 0, 0, 255] : ground(x, y);
    };
    return { ...picture(width, height, paint), delay };
  });
}

export const pixelAt = ({ data, width }: Pixels, x: number, y: number): number[] => [
  ...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4),
];

/** In levels of 255, over all four channels. */
export function difference(a: ArrayLike<number>, b: ArrayLike<number>): { mean: number; most: number } {
  if (a.length !== b.length) throw new Error(`The pictures have ${a.length} and ${b.length} bytes.`);
  let sum = 0;
  let most = 0;
  for (let at = 0; at < a.length; at++) {
    sum += Math.abs(a[at] - b[at]);
    most = Math.max(most, Math.abs(a[at] - b[at]));
  }
  return { mean: sum / a.length, most };
}

export function onMatte({ data, width, height }: Pixels, matte: readonly number[]): Pixels {
  const mixed = data.map((value, at) =>
    at % 4 === 3 ? 255 : (value * data[at | 3] + matte[at % 4] * (255 - data[at | 3])) / 255,
  );
  return { data: mixed, width, height };
}
