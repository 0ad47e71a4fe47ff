// Pixels to the compressed rows that IDAT and fdAT chunks hold.
import type { Pixels } from '../../animation/frame.ts';
import type { Bytes } from '../bytes.ts';
import { deflate } from '../encoding/deflate.ts';
import type { Channels } from './chunks.ts';
import { filterRow, NONE, PAETH } from './filters.ts';

export function samplesOf({ data }: Pixels, channels: Channels): Uint8Array {
  if (channels === 4) return new Uint8Array(data.buffer, data.byteOffset, data.length);
  const samples = new Uint8Array((data.length / 4) * 3);
  for (let from = 0, to = 0; from < data.length; from += 4, to += 3) {
    samples[to] = data[from];
    samples[to + 1] = data[from + 1];
    samples[to + 2] = data[from + 2];
  }
  return samples;
}

/** How far the bytes are from zero, counted as signed: the PNG specification's guess at how well a row will pack. */
function costOf(row: Uint8Array): number {
  const signed = new Int8Array(row.buffer, row.byteOffset, row.length);
  let cost = 0;
  for (let at = 0; at < signed.length; at++) cost += Math.abs(signed[at]);
  return cost;
}

/**
 * Rows with a filter byte before each. Photographs pack best with a filter chosen for each row; text and flat colour,
 * whose bytes repeat exactly, with none. `rowAbove` is for a picture that continues an earlier one.
 */
export function scanlinesOf(pixels: Pixels, channels: Channels, filtered: boolean, rowAbove?: Uint8Array): Bytes {
  const samples = samplesOf(pixels, channels);
  const rowBytes = pixels.width * channels;
  const scanlines = new Uint8Array((1 + rowBytes) * pixels.height);
  const trial = new Uint8Array(rowBytes);
  let above = rowAbove ?? new Uint8Array(rowBytes);
  for (let y = 0, at = 0; y < pixels.height; y++, at += 1 + rowBytes) {
    const row = samples.subarray(y * rowBytes, (y + 1) * rowBytes);
    scanlines.set(row, at + 1);
    let least = filtered ? costOf(row) : 0;
    for (let filter = NONE + 1; filter <= PAETH && least > 0; filter++) {
      filterRow(filter, row, above, channels, trial);
      const cost = costOf(trial);
      if (cost >= least) continue;
      least = cost;
      scanlines[at] = filter;
      scanlines.set(trial, at + 1);
    }
    above = row;
  }
  return scanlines;
}

export function smallest<Item>(items: readonly Item[], sizeOf: (item: Item) => number): Item {
  return items.reduce((best, item) => (sizeOf(item) < sizeOf(best) ? item : best));
}

export async function imageDataOf(pixels: Pixels, channels: Channels): Promise<Bytes> {
  const tries = [false, true].map((filtered) => deflate([scanlinesOf(pixels, channels, filtered)]));
  return smallest(await Promise.all(tries), (bytes) => bytes.length);
}
