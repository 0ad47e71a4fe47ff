// Our GIF decoder beside omggif and gifuct-js, in CPU time. Usage: tsx bench/formats/gif-decoding.ts FILE.gif...
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { decompressFrame, parseGIF } from 'gifuct-js';
import { GifReader } from 'omggif';
import { decodeAnimation } from '../../src/formats/open/decode-animation.ts';

const ROUNDS = 3;
const TURN_MS = 150;

/** Each makes every frame as whole RGBA for the caller to keep, and counts them. The peers are spared disposal. */
const DECODERS: Record<string, (file: Uint8Array<ArrayBuffer>) => Promise<number>> = {
  async ours(file): Promise<number> {
    let count = 0;
    for await (const _ of (await decodeAnimation(file)).frames) count++;
    return count;
  },
  async omggif(file): Promise<number> {
    const reader = new GifReader(file);
    let canvas = new Uint8ClampedArray(reader.width * reader.height * 4);
    for (let index = 0; index < reader.numFrames(); index++) {
      canvas = canvas.slice();
      reader.decodeAndBlitFrameRGBA(index, canvas);
    }
    return reader.numFrames();
  },
  async 'gifuct-js'(file): Promise<number> {
    const gif = parseGIF(file.buffer);
    const images = gif.frames.filter((frame) => 'image' in frame);
    let canvas = new Uint32Array(gif.lsd.width * gif.lsd.height);
    for (const image of images) {
      const { patch, dims } = decompressFrame(image, gif.gct, true);
      const pixels = new Uint32Array(patch.buffer);
      canvas = canvas.slice();
      for (let y = 0, at = 0; y < dims.height; y++) {
        const row = (dims.top + y) * gif.lsd.width + dims.left;
        for (let x = 0; x < dims.width; x++, at++) if (pixels[at] >>> 24) canvas[row + x] = pixels[at];
      }
    }
    return images.length;
  },
};

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Milliseconds a decode. The first is not counted: it pays for the garbage of the turn before. */
async function timeTurn(decode: () => Promise<number>): Promise<number> {
  await decode();
  const startedAt = cpuMs();
  let decodes = 0;
  for (; cpuMs() - startedAt < TURN_MS; decodes++) await decode();
  return (cpuMs() - startedAt) / decodes;
}

console.log('| File | Ours, ms | omggif, ms | gifuct-js, ms | Ours / faster peer |');
for (const path of process.argv.slice(2)) {
  const file = new Uint8Array(readFileSync(path));
  const decoders = Object.values(DECODERS);
  const best = decoders.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, decode] of decoders.entries())
      best[index] = Math.min(best[index], await timeTurn(() => decode(file)));
  }
  const [ours, ...peers] = best;
  console.log(
    `| ${[basename(path), ...[...best, ours / Math.min(...peers)].map((value) => value.toFixed(2))].join(' | ')} |`,
  );
}
