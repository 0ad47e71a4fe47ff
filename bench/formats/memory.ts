// Peak memory while a GIF streams through the decoder. Usage: tsx bench/formats/memory.ts FILE.gif TIMES
import { readFileSync } from 'node:fs';
import { paletteSize } from '../../src/formats/gif/decode/blocks.ts';
import { decodeAnimation } from '../../src/formats/open/decode-animation.ts';

const [path, times] = process.argv.slice(2);
const file = readFileSync(path);
const headerBytes = 13 + 3 * paletteSize(file[10]);
const parts = [
  file.subarray(0, headerBytes),
  ...new Array(Number(times)).fill(file.subarray(headerBytes, -1)),
  file.subarray(-1),
];
let bytes = 0;
const stream = new ReadableStream<Uint8Array>({
  pull(controller): void {
    const part = parts.shift();
    bytes += part?.length ?? 0;
    if (part) controller.enqueue(Uint8Array.from(part));
    else controller.close();
  },
});

let frames = 0;
for await (const _ of (await decodeAnimation(stream)).frames) frames++;
console.log(
  `${frames} frames, ${(bytes / 1e6).toFixed(1)} MB of GIF: peak RSS ${Math.round(process.resourceUsage().maxRSS / 1000)} MB`,
);
