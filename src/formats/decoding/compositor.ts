import type { Disposal, Rectangle } from '../../animation/file-info.ts';
import type { Pixels, Size } from '../../animation/frame.ts';
import { wordsOf } from '../binary/bytes.ts';
import { checkSize } from './limits.ts';

/** One straight-alpha pixel over another, by the formula of the PNG specification. */
function over(source: number, target: number): number {
  const sourceWeight = (source >>> 24) * 255;
  const targetWeight = (255 - (source >>> 24)) * (target >>> 24);
  const total = sourceWeight + targetWeight;
  let mixed = (total / 255) << 24;
  for (let shift = 0; shift < 24; shift += 8) {
    mixed |= ((((source >> shift) & 0xff) * sourceWeight + ((target >> shift) & 0xff) * targetWeight) / total) << shift;
  }
  return mixed;
}

/** The canvas on which the partial frames of a GIF, APNG or WebP add up. It starts transparent. */
export class Compositor implements Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
  readonly words: Uint32Array;
  #last: { area: Rectangle; disposal: Disposal } | undefined;
  #saved = new Uint32Array(0);

  constructor(size: Size) {
    checkSize(size);
    this.width = size.width;
    this.height = size.height;
    this.data = new Uint8ClampedArray(size.width * size.height * 4);
    this.words = wordsOf(this.data);
  }

  /** Disposes of the frame before. Returns the part of the new frame that is on the canvas. */
  begin(frame: Rectangle & { disposal: Disposal }): Rectangle {
    this.#dispose();
    const width = Math.max(0, Math.min(frame.width, this.width - frame.left));
    const height = width && Math.max(0, Math.min(frame.height, this.height - frame.top));
    const area = { left: frame.left, top: frame.top, width, height };
    if (frame.disposal === 'restore') {
      if (this.#saved.length < width * height) this.#saved = new Uint32Array(width * height);
      this.#eachRow(area, (start, y) => this.#saved.set(this.words.subarray(start, start + width), y * width));
    }
    this.#last = { area, disposal: frame.disposal };
    return area;
  }

  /** `pixels` are of the frame's size. They are blended with the canvas or replace it. */
  draw(frame: Rectangle & { disposal: Disposal }, pixels: Uint8ClampedArray, blend: boolean): void {
    const area = this.begin(frame);
    const { words } = this;
    const source = wordsOf(pixels);
    this.#eachRow(area, (start, y) => {
      const row = source.subarray(y * frame.width, y * frame.width + area.width);
      if (!blend) return words.set(row, start);
      for (let x = 0; x < row.length; x++) {
        const alpha = row[x] >>> 24;
        if (alpha === 255) words[start + x] = row[x];
        else if (alpha > 0) words[start + x] = over(row[x], words[start + x]);
      }
    });
  }

  #dispose(): void {
    if (!this.#last || this.#last.disposal === 'keep') return;
    const { area, disposal } = this.#last;
    this.#eachRow(area, (start, y) => {
      if (disposal === 'clear') this.words.fill(0, start, start + area.width);
      else this.words.set(this.#saved.subarray(y * area.width, (y + 1) * area.width), start);
    });
  }

  #eachRow({ left, top, height }: Rectangle, visit: (start: number, y: number) => void): void {
    for (let y = 0; y < height; y++) visit((top + y) * this.width + left, y);
  }
}
