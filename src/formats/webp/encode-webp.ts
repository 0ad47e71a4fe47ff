import type { EncodeOptions as LibwebpOptions, WebPModule } from '@jsquash/webp/codec/enc/webp_enc.js';
import createEncoder from '@jsquash/webp/codec/enc/webp_enc_simd.js';
import { defaultOptions } from '@jsquash/webp/meta.js';
import type { Rectangle } from '../../animation/file-info.ts';
import type { Frame, Frames, Pixels } from '../../animation/frame.ts';
import { splitDelay } from '../../animation/timing.ts';
import { type Bytes, totalLength } from '../bytes.ts';
import { WEBP_DELAYS } from '../delay-grids.ts';
import type { EncodeOptions } from '../encode-options.ts';
import { changedArea, changesOnly, crop, isOpaque, ONE_PIXEL, wholeOf } from '../encoding/areas.ts';
import { checkQuality, sourceFrames } from '../encoding/source-frames.ts';
import { DEFAULT_QUALITY, type FormatSettings } from '../format-settings.ts';
import { changedBlocks, settled } from './lossy-changes.ts';
import * as riff from './riff.ts';
import { sharedModule } from './shared-module.ts';

const LIMITS = { maxSide: 16_383, maxPlays: 65_535, grid: WEBP_DELAYS };
const withEncoder = sharedModule<WebPModule>(() => createEncoder());

interface Patch {
  area: Rectangle;
  blend: boolean;
  /** The chunks of a still file that hold its picture. */
  chunks: Bytes[];
  delay: number;
}

async function compress({ data, width, height }: Pixels, options: Partial<LibwebpOptions>): Promise<Bytes[]> {
  const file = await withEncoder((encoder) =>
    encoder.encode(data as Uint8ClampedArray<ArrayBuffer>, width, height, { ...defaultOptions, ...options }),
  );
  if (!file) throw new RangeError(`A frame of ${width}x${height} pixels is too much for WebP. Choose a smaller width.`);
  return [...riff.chunksIn(file.subarray(riff.FILE_HEADER_BYTES))]
    .filter(({ tag }) => tag !== 'VP8X')
    .map(({ tag, data }) => riff.packChunk(tag, [data]));
}

/** A frame's place is stored halved. */
function atEvenPlace({ left, top, width, height }: Rectangle): Rectangle {
  return { left: left & ~1, top: top & ~1, width: width + (left & 1), height: height + (top & 1) };
}

function frameChunk({ area, blend, chunks, delay }: Patch): Bytes {
  const fields = [area.left / 2, area.top / 2, area.width - 1, area.height - 1, delay].flatMap(riff.uint24);
  return riff.packChunk('ANMF', [Uint8Array.of(...fields, blend ? 0 : riff.REPLACES), ...chunks]);
}

class WebpWriter {
  bytes = 0;
  readonly #patches: Patch[] = [];
  readonly #lossless: boolean;
  readonly #quality: number;
  /** The source's pixels that the canvas now stands for. */
  #sent: Pixels | undefined;
  #hasAlpha = false;

  constructor({ lossless = false, quality = DEFAULT_QUALITY.webp }: FormatSettings) {
    checkQuality(quality);
    this.#lossless = lossless;
    this.#quality = quality;
  }

  /** A frame that changes nothing lengthens the one before. */
  async add(frame: Frame): Promise<void> {
    const last = this.#patches.at(-1);
    const sent = this.#sent;
    const wanted = sent && !this.#lossless ? settled(sent, frame, this.#quality) : frame;
    const changed = sent ? changedArea(sent, wanted) : wholeOf(frame);
    if (!changed && last && last.delay + frame.delay <= WEBP_DELAYS.max) {
      last.delay += frame.delay;
      return;
    }
    const [delay, ...more] = splitDelay(frame.delay, WEBP_DELAYS);
    const patch = await this.#patchOf(wanted, atEvenPlace(changed ?? ONE_PIXEL));
    this.#patches.push({ ...patch, delay });
    this.#sent = wanted;
    this.bytes += riff.CHUNK_HEADER_BYTES + riff.FRAME_HEADER_BYTES + totalLength(patch.chunks);
    for (const rest of more) await this.add({ ...frame, delay: rest });
  }

  finish(plays: number): Bytes {
    // A transparent background colour, then the plays.
    const animation = riff.packChunk('ANIM', [Uint8Array.of(0, 0, 0, 0, plays & 0xff, plays >> 8)]);
    const flags = riff.HAS_ANIMATION | (this.#hasAlpha ? riff.HAS_ALPHA : 0);
    return riff.packFile(this.#patches[0].area, flags, [animation, ...this.#patches.map(frameChunk)]);
  }

  /** The smaller of replacing the area and blending only the changes over it. */
  async #patchOf(wanted: Pixels, area: Rectangle): Promise<Omit<Patch, 'delay'>> {
    const pixels = crop(wanted, area);
    const before = this.#sent && crop(this.#sent, area);
    const changes = before && (this.#lossless ? changesOnly(before, pixels, 0) : changedBlocks(before, pixels, area));
    const options = this.#lossless ? { lossless: 1 } : { quality: this.#quality };
    // `exact` keeps the colour under transparent pixels, which the ones that only mean "unchanged" can do without.
    const replacing = await compress(pixels, { ...options, exact: Number(this.#lossless) });
    const blending = changes && (await compress(changes, options));
    const blend = blending !== undefined && totalLength(blending) < totalLength(replacing);
    this.#hasAlpha ||= blend || !isOpaque(pixels);
    return { area, blend, chunks: blend ? blending : replacing };
  }
}

export async function encodeWebp(frames: Frames, options: EncodeOptions & FormatSettings = {}): Promise<Bytes> {
  const writer = new WebpWriter(options);
  for await (const frame of sourceFrames(frames, options, LIMITS, () => writer.bytes)) await writer.add(frame);
  return writer.finish(options.plays ?? 0);
}
