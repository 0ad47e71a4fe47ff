// Scores a GIF against the frames it was made from. Lower is better throughout. Needs Debian's libjxl-devtools.
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Pixels } from '../../src/animation/frame.ts';
import { lengthOf, play, shownDuring, worstTile } from '../../test/gif-playback.ts';
import { DELAY_MS } from '../clips.ts';
import type { LoadedClip } from './clips.ts';

export interface Score {
  bytes: number;
  ssimulacra: number;
  butteraugli: number;
  /** The largest shift of any 8x8 tile's mean colour in any frame, in levels of 255. */
  ghost: number;
}

const SAMPLED_FRAMES = 6;
const run = promisify(execFile);

function writePpm(path: string, { data, width, height }: Pixels): string {
  const rgb = new Uint8Array(width * height * 3).map((_, at) => data[at + Math.floor(at / 3)]);
  writeFileSync(path, Buffer.concat([Buffer.from(`P6\n${width} ${height}\n255\n`), rgb]));
  return path;
}

export async function score(file: Uint8Array, { name, frames, scratch }: LoadedClip): Promise<Score> {
  const played = play(file);
  if (Math.abs(lengthOf(played) - lengthOf(frames)) > DELAY_MS) throw new Error(`${name} has the wrong length.`);
  const shown = shownDuring(frames, played);
  let ssimulacra = 0;
  let butteraugli = 0;
  for (let sample = 0; sample < SAMPLED_FRAMES; sample++) {
    const index = Math.floor(((sample + 0.5) * frames.length) / SAMPLED_FRAMES);
    const pair = [writePpm(join(scratch, 'a.ppm'), frames[index]), writePpm(join(scratch, 'b.ppm'), shown[index])];
    const [first, second] = await Promise.all([run('ssimulacra_main', pair), run('butteraugli_main', pair)]);
    ssimulacra += Number(first.stdout) / SAMPLED_FRAMES;
    butteraugli += Number(second.stdout.match(/3-norm: (\S+)/)?.[1]) / SAMPLED_FRAMES;
  }
  const ghost = Math.max(...frames.map((frame, index) => worstTile(frame, shown[index])));
  const round = (value: number): number => Number(value.toPrecision(4));
  return { bytes: file.length, ssimulacra: round(ssimulacra), butteraugli: round(butteraugli), ghost: round(ghost) };
}
