// The library's memory, apart from its output, as a stream goes through a clip once and then ten times.
// Usage: npx tsx --expose-gc bench/encoder/memory.ts CLIPS_FOLDER [NAME,KIND...]
import { encodeGif, type Frame } from '../../src/index.ts';
import { chosenClips } from './clips.ts';

/** Bytes that are still in use, WebAssembly's included. */
function liveBytes(): number {
  if (!globalThis.gc) throw new Error('Run this with --expose-gc.');
  // Buffers are counted as freed only by the collection after the one that finds them.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

async function peakMegabytes(frames: readonly Frame[], times: number): Promise<number> {
  function* repeated(): Generator<Frame> {
    for (let time = 0; time < times; time++) yield* frames;
  }
  const before = liveBytes();
  let peak = 0;
  let reports = 0;
  await encodeGif(repeated(), {
    onProgress({ bytes }) {
      if (++reports % 10 === 0) peak = Math.max(peak, liveBytes() - before - bytes);
    },
  });
  return Math.round(peak / 1e6);
}

const rows = [];
for (const { name, frames } of chosenClips()) {
  rows.push({
    clip: name,
    'MB, once': await peakMegabytes(frames, 1),
    'MB, ten times': await peakMegabytes(frames, 10),
  });
}
console.table(rows);
