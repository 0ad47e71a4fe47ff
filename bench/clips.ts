import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Frame } from '../src/animation/frame.ts';
import { ffmpeg } from '../test/ffmpeg.ts';

export interface Clip {
  name: string;
  file: string;
  start: number;
  fps: number;
  frames: number;
  width: number;
  height: number;
}

export const DELAY_MS = 50;

export const listClips = (folder: string): Clip[] => JSON.parse(readFileSync(join(folder, 'clips.json'), 'utf8'));

/** The clip as raw RGBA, and the same bytes cut into frames. */
export function loadClip(
  folder: string,
  { file, start, fps, frames, width, height }: Clip,
): { raw: Buffer; frames: Frame[] } {
  const filter = `fps=${fps},scale=${width}:${height}:flags=lanczos,format=rgb24`;
  const raw = ffmpeg([
    '-ss',
    start,
    '-i',
    join(folder, file),
    '-vf',
    filter,
    '-frames:v',
    frames,
    '-f',
    'rawvideo',
    '-pix_fmt',
    'rgba',
    '-',
  ]);
  const bytes = width * height * 4;
  const frameAt = (index: number): Frame => ({
    data: new Uint8ClampedArray(raw.buffer, raw.byteOffset + index * bytes, bytes),
    width,
    height,
    delay: DELAY_MS,
  });
  return { raw, frames: Array.from({ length: frames }, (_, index) => frameAt(index)) };
}
