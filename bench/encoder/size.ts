// Our bytes against the best peer's, at the picture quality that gifski reaches with its settings 90 and 70.
// Usage: npx tsx bench/encoder/size.ts CLIPS_FOLDER [NAME,KIND...]
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeGif } from '../../src/index.ts';
import { CACHE, chosenClips, type LoadedClip } from './clips.ts';
import { type Encoder, installPeers, PEERS } from './peers.ts';
import { geometricMean, printRatios } from './ratios.ts';
import { type Score, score } from './score.ts';

const QUALITIES = [100, 90, 80, 70, 50, 30];
const METRICS = ['ssimulacra', 'butteraugli'] as const;

/** The fewest bytes with which these points, or a line between two of them, stay within `error`. */
function bytesAt(points: readonly Score[], metric: (typeof METRICS)[number], error: number): number {
  const sorted = points.toSorted((a, b) => a[metric] - b[metric]);
  const good = sorted.filter((point) => point[metric] <= error);
  const [fine, coarse] = [good.at(-1), sorted.at(good.length)];
  const sizes = good.map(({ bytes }) => bytes);
  if (fine && coarse) {
    const share = (error - fine[metric]) / (coarse[metric] - fine[metric]);
    sizes.push(fine.bytes * (coarse.bytes / fine.bytes) ** share);
  }
  return Math.min(...sizes);
}

async function curveOf(encoders: readonly Encoder[], clip: LoadedClip): Promise<Score[]> {
  const points: Score[] = [];
  for (const encode of encoders) points.push(await score(await encode(clip), clip));
  return points;
}

/** The peers take several minutes a clip, so their scores are kept. */
async function peerCurves(clip: LoadedClip): Promise<Record<string, Score[]>> {
  const { name, start, fps, frames, width, height } = clip;
  const path = join(CACHE, `${[name, start, fps, frames.length, width, height].join('-')}.json`);
  if (existsSync(path)) return JSON.parse(readFileSync(path, 'utf8'));
  installPeers();
  const curves: Record<string, Score[]> = {};
  for (const [peer, encoders] of Object.entries(PEERS)) curves[peer] = await curveOf(encoders, clip);
  writeFileSync(path, JSON.stringify(curves));
  return curves;
}

const results: { kind: string; ratio: number }[] = [];
for (const clip of chosenClips()) {
  const peers = await peerCurves(clip);
  const encoders = QUALITIES.map((quality) => (): Promise<Uint8Array> => encodeGif(clip.frames, { quality }));
  const ours = await curveOf(encoders, clip);
  const [at90, at70] = peers['gifski-wasm'];
  const ratios = [at90, at70].flatMap((reference) =>
    METRICS.map((metric) => {
      const bytesOf = (curve: Score[]): number => bytesAt(curve, metric, reference[metric]);
      return bytesOf(ours) / Math.min(...Object.values(peers).map(bytesOf));
    }),
  );
  const rows = ours.map((point, index) => [`quality ${QUALITIES[index]}`, point]);
  console.table({ ...Object.fromEntries(rows), 'gifski 90': at90, 'gifski 70': at70 });
  console.log(`${clip.name}: ${geometricMean(ratios).toFixed(2)} (${ratios.map((r) => r.toFixed(2)).join(' ')})\n`);
  results.push({ kind: clip.kind, ratio: geometricMean(ratios) });
}
printRatios('bytes against the best peer at equal quality', results);
