// Pixels to the compressed rows that IDAT and fdAT chunks hold.
import type { Pixels } from '../../animation/frame.ts';
import type { Bytes } from '../binary/bytes.ts';
import { deflate, tightened } from '../encoding/deflate.ts';
import type { Channels } from './chunks.ts';
import { filterRow, NONE, PAETH } from './filters.ts';

const LEAST_SAMPLED_PIXELS = 32_768;
const BAND_ROWS = 8;
const SAMPLE_STEP = 8;
/** A way that packs the sample nearly as well as the best is tried on the whole picture too. */
const CLOSE_RATIO = 1.05;
const CLOSE_BYTES = 500;

export function samplesOf({ data }: Pixels, channels: Channels): Bytes {
  if (channels === 4) return new Uint8Array(data.buffer as ArrayBuffer, data.byteOffset, data.length);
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

/** Every few bands of a picture's rows, or all of a small one. Packing them tells how the whole would pack. */
function sampleOf(pixels: Pixels): Pixels {
  const { data, width, height } = pixels;
  if (width * height < LEAST_SAMPLED_PIXELS || height < 2 * BAND_ROWS * SAMPLE_STEP) return pixels;
  const bandBytes = BAND_ROWS * width * 4;
  const bands = Math.floor(height / BAND_ROWS / SAMPLE_STEP);
  const sample = new Uint8ClampedArray(bands * bandBytes);
  for (let band = 0; band < bands; band++) {
    const start = (band * SAMPLE_STEP + (SAMPLE_STEP >> 1)) * bandBytes;
    sample.set(data.subarray(start, start + bandBytes), band * bandBytes);
  }
  return { data: sample, width, height: bands * BAND_ROWS };
}

export interface PackedPicture {
  chosen: Pixels;
  filtered: boolean;
  imageData: Bytes;
}

type Trial = PackedPicture & { scanlines: Bytes };

async function bySize(
  ways: Omit<PackedPicture, 'imageData'>[],
  channels: Channels,
  pick: (pixels: Pixels) => Pixels,
): Promise<Trial[]> {
  const trials = ways.map(async ({ chosen, filtered }) => {
    const scanlines = scanlinesOf(pick(chosen), channels, filtered);
    return { chosen, filtered, scanlines, imageData: await deflate([scanlines]) };
  });
  return (await Promise.all(trials)).sort((a, b) => a.imageData.length - b.imageData.length);
}

/** Packs whichever of `candidates` comes out smallest, with or without filters. */
export async function imageDataOf(candidates: readonly Pixels[], channels: Channels): Promise<PackedPicture> {
  const ways = candidates.flatMap((chosen) => [false, true].map((filtered) => ({ chosen, filtered })));
  const trials = await bySize(ways, channels, sampleOf);
  const close = trials.filter(
    ({ imageData }) => imageData.length <= trials[0].imageData.length * CLOSE_RATIO + CLOSE_BYTES,
  );
  const [{ scanlines, ...best }] =
    sampleOf(candidates[0]) === candidates[0] ? trials : await bySize(close, channels, (whole) => whole);
  return { ...best, imageData: tightened(scanlines, best.imageData) };
}
