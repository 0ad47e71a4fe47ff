import type { Pixels } from '../../animation/frame.ts';
import { viewOf } from '../binary/bytes.ts';
import { readExactly } from '../decoding/byte-reader.ts';
import { corrupt } from '../decoding/decode-error.ts';
import type { Directory } from './directories.ts';
import { FLOAT, type PageLayout, SIGNED } from './page-layout.ts';
import { COMPRESSION, PHOTOMETRIC, PREMULTIPLIED_ALPHA, TAG } from './tags.ts';
import { unpackBlock, unpackedBytes } from './unpack-block.ts';

/** Gives sample number `index` of the row that starts at byte `row`. */
type SampleReader = (row: number, index: number) => number;

/** A sign, 5 bits of exponent and 10 of fraction. Node 20 has no `getFloat16`. */
function halfFloat(bits: number): number {
  const exponent = (bits >> 10) & 0x1f;
  const fraction = (bits & 0x3ff) / 0x400;
  return (bits >> 15 ? -1 : 1) * (exponent > 0 ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

function sampleReader(bytes: Uint8Array, { depth, little, sampleFormat }: PageLayout): SampleReader {
  const view = viewOf(bytes);
  if (depth === 8) return (row, index) => bytes[row + index];
  if (sampleFormat === FLOAT) {
    if (depth === 16) return (row, index) => halfFloat(view.getUint16(row + 2 * index, little));
    if (depth === 32) return (row, index) => view.getFloat32(row + 4 * index, little);
    return (row, index) => view.getFloat64(row + 8 * index, little);
  }
  if (depth === 16) return (row, index) => view.getUint16(row + 2 * index, little);
  if (depth === 32) return (row, index) => view.getUint32(row + 4 * index, little);
  return (row, index) => {
    const at = row + ((index * depth) >> 3);
    const window = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    return (window >> (24 - depth - ((index * depth) & 7))) & ((1 << depth) - 1);
  };
}

/** Returns a function that turns one pixel's samples, which it may change, into RGBA at `at`. */
function pixelWriter(data: Uint8ClampedArray, layout: PageLayout): (samples: Float64Array, at: number) => void {
  const { depth, photometric, colourMap, colourSamples, alpha, sampleFormat } = layout;
  const levels = 2 ** depth;
  const scale = sampleFormat === FLOAT ? 255 : 255 / (levels - 1);
  // Some writers fill the 16-bit palette with 8-bit values.
  const mapScale = colourMap.some((value) => value > 255) ? 1 / 257 : 1;
  return (samples, at) => {
    const index = samples[0];
    for (let n = 0; n < samples.length; n++) {
      samples[n] = (sampleFormat === SIGNED ? (samples[n] + levels / 2) % levels : samples[n]) * scale;
    }
    const opacity = alpha ? samples[colourSamples] : 255;
    const gain = alpha === PREMULTIPLIED_ALPHA && opacity > 0 ? 255 / opacity : 1;
    data[at + 3] = opacity;
    if (photometric === PHOTOMETRIC.yCbCr) {
      const [black, white, noBlue, mostBlue, noRed, mostRed] = layout.levels;
      const luma = ((samples[0] - black) * 255) / (white - black);
      const blue = ((samples[1] - noBlue) * 127) / (mostBlue - noBlue);
      const red = ((samples[2] - noRed) * 127) / (mostRed - noRed);
      data[at] = luma + 1.402 * red;
      data[at + 1] = luma - 0.344136 * blue - 0.714136 * red;
      data[at + 2] = luma + 1.772 * blue;
      return;
    }
    for (let n = 0; n < 3; n++) {
      if (photometric === PHOTOMETRIC.rgb) data[at + n] = samples[n] * gain;
      else if (photometric === PHOTOMETRIC.palette) data[at + n] = colourMap[n * levels + index] * mapScale;
      else if (photometric === PHOTOMETRIC.cmyk) data[at + n] = ((255 - samples[n]) * (255 - samples[3])) / 255;
      else data[at + n] = photometric === PHOTOMETRIC.whiteIsZero ? 255 - samples[0] : samples[0] * gain;
    }
  };
}

/** The usual layout needs no arithmetic, and is copied several times faster. */
function copyRgb(row: Uint8Array, { samples, alpha }: PageLayout, data: Uint8ClampedArray, start: number): void {
  for (let from = 0, to = start; from < row.length; from += samples, to += 4) {
    data[to] = row[from];
    data[to + 1] = row[from + 1];
    data[to + 2] = row[from + 2];
    data[to + 3] = alpha ? row[from + 3] : 255;
  }
}

export async function readPage(directory: Directory, layout: PageLayout): Promise<Pixels> {
  const { width, height, block, planes, tiled } = layout;
  const across = Math.ceil(width / block.width);
  const perPlane = across * Math.ceil(height / block.height);
  const offsets = await directory.values(tiled ? TAG.tileOffsets : TAG.stripOffsets, perPlane * planes);
  const lengths = await directory.values(tiled ? TAG.tileBytes : TAG.stripBytes, perPlane * planes);
  if (offsets.length < perPlane * planes) throw corrupt('a page has too few strips or tiles');

  const data = new Uint8ClampedArray(width * height * 4);
  const write = pixelWriter(data, layout);
  const samples = new Float64Array(layout.colourSamples + (layout.alpha ? 1 : 0));
  const isPlainRgb =
    layout.photometric === PHOTOMETRIC.rgb &&
    layout.depth === 8 &&
    planes === 1 &&
    layout.sampleFormat === 1 &&
    layout.alpha !== PREMULTIPLIED_ALPHA;
  for (let index = 0; index < perPlane; index++) {
    const left = (index % across) * block.width;
    const top = Math.floor(index / across) * block.height;
    const rows = Math.min(block.height, height - top);
    const blocks: Uint8Array[] = [];
    for (let part = index; part < perPlane * planes; part += perPlane) {
      // Stated lengths of uncompressed strips are often missing or wrong.
      const length = layout.compression === COMPRESSION.none ? unpackedBytes(layout, rows) : (lengths[part] ?? 0);
      const stored = await readExactly(directory.file, offsets[part], length);
      blocks.push(await unpackBlock(stored, layout, rows));
    }
    const readers = blocks.map((bytes) => sampleReader(bytes, layout));
    const columns = Math.min(block.width, width - left);
    for (let y = 0; y < rows; y++) {
      const row = y * block.rowBytes;
      if (isPlainRgb) {
        copyRgb(blocks[0].subarray(row, row + columns * layout.samples), layout, data, ((top + y) * width + left) * 4);
        continue;
      }
      for (let x = 0; x < columns; x++) {
        for (let n = 0; n < samples.length; n++) {
          samples[n] = planes > 1 ? readers[n](row, x) : readers[0](row, x * layout.samples + n);
        }
        write(samples, ((top + y) * width + left + x) * 4);
      }
    }
  }
  return { data, width, height };
}
