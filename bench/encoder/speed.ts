// The library's time against gifski-wasm's, both at their default quality and on one thread.
// Usage: npx tsx bench/encoder/speed.ts CLIPS_FOLDER [NAME,KIND...]
import { encodeGif } from '../../src/index.ts';
import { chosenClips } from './clips.ts';
import { gifskiWasm, installPeers } from './peers.ts';
import { millisecondsOf, printRatios } from './ratios.ts';

installPeers();
const rows = [];
for (const clip of chosenClips()) {
  const ours = await millisecondsOf(() => encodeGif(clip.frames));
  const theirs = await millisecondsOf(() => gifskiWasm(90)(clip));
  rows.push({ clip: clip.name, kind: clip.kind, ours, 'gifski-wasm': theirs, ratio: +(ours / theirs).toFixed(2) });
}
console.table(rows);
printRatios('time against gifski-wasm', rows);
