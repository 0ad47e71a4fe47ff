// The clips that a benchmark's arguments name, in the forms that the encoders take.
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Frame } from '../../src/animation/frame.ts';
import { ffmpeg } from '../../test/ffmpeg.ts';
import { type Clip, listClips, loadClip } from '../clips.ts';

/** Holds what is worth keeping between runs: the peers, and their scores. */
export const CACHE: string = join(tmpdir(), 'looplet-encoder-bench');

export interface LoadedClip extends Omit<Clip, 'frames'> {
  kind: 'camera' | 'screen';
  frames: Frame[];
  /** All frames as RGBA, end to end. */
  raw: Buffer;
  /** A folder that lasts until the next clip is loaded. */
  scratch: string;
  /** The frames as PNG files, and ffmpeg's pattern for their names. */
  files: string[];
  pattern: string;
}

/** The arguments are a folder with clips.json, and optionally some names or kinds with commas between. */
export function* chosenClips(): Generator<LoadedClip> {
  const [folder, only] = process.argv.slice(2);
  if (!folder) throw new Error('Give a folder with clips.json and its clips.');
  mkdirSync(CACHE, { recursive: true });
  for (const clip of listClips(folder) as (Clip & Pick<LoadedClip, 'kind'>)[]) {
    if (only && !only.split(',').some((word) => word === clip.name || word === clip.kind)) continue;
    const { raw, frames } = loadClip(folder, clip);
    const scratch = mkdtempSync(join(CACHE, 'clip-'));
    try {
      const pattern = join(scratch, '%04d.png');
      const input = `-f rawvideo -pix_fmt rgba -s ${clip.width}x${clip.height} -i - -pix_fmt rgb24`;
      ffmpeg([...input.split(' '), pattern], raw);
      const files = readdirSync(scratch).map((name) => join(scratch, name));
      yield { ...clip, frames, raw, scratch, files: files.sort(), pattern };
    } finally {
      rmSync(scratch, { recursive: true });
    }
  }
}
