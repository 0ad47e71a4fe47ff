// Our APNG and WebP beside ffmpeg's, in bytes.
// Usage: tsx bench/formats/sizes.ts CLIPS_FOLDER [apng,lossless,lossy] [CLIP,...|all] [MOST_FRAMES]
import '../../test/fetch-files.ts';
import type { Frame } from '../../src/animation/frame.ts';
import { decodeAnimation } from '../../src/formats/open/decode-animation.ts';
import { encodeApng } from '../../src/formats/png/encode-apng.ts';
import { encodeWebp } from '../../src/formats/webp/encode-webp.ts';
import { madeByFfmpeg } from '../../test/ffmpeg.ts';
import { DELAY_MS, listClips, loadClip } from '../clips.ts';

const QUALITY = 75;
/** Ours is compared with the smallest of ffmpeg's settings. */
const CASES: Record<string, { ours: (frames: Frame[]) => Promise<Uint8Array>; theirs: string[] }> = {
  apng: {
    ours: encodeApng,
    theirs: ['rgb24', 'rgba'].flatMap((layout) =>
      ['none', 'mixed'].map((filter) => `-pix_fmt ${layout} -pred ${filter} -f apng`),
    ),
  },
  lossless: {
    ours: (frames) => encodeWebp(frames, { lossless: true }),
    theirs: ['-c:v libwebp_anim -lossless 1 -pix_fmt bgra -f webp'],
  },
  lossy: {
    ours: (frames) => encodeWebp(frames, { quality: QUALITY }),
    theirs: [`-c:v libwebp_anim -quality ${QUALITY} -pix_fmt bgra -f webp`],
  },
};

/** Over every source frame, against the frame that is on show at its time. */
async function psnr(file: Uint8Array, source: Frame[]): Promise<string> {
  let squares = 0;
  let index = 0;
  let end = 0;
  for await (const { data, delay } of (await decodeAnimation(file)).frames) {
    for (end += delay; index < source.length && (index + 0.5) * DELAY_MS < end; index++) {
      const wanted = source[index].data;
      for (let at = 0; at < data.length; at++) squares += (data[at] - wanted[at]) ** 2;
    }
  }
  return squares === 0
    ? 'exact'
    : (10 * Math.log10((255 ** 2 * index * source[0].data.length * 0.75) / squares)).toFixed(2);
}

const [folder, cases = Object.keys(CASES).join(), only = 'all', mostFrames = 'Infinity'] = process.argv.slice(2);
console.log('| Clip | Format | Ours | ffmpeg | Ratio | PSNR ours | PSNR ffmpeg | Our seconds |');
for (const clip of listClips(folder).filter(({ name }) => only === 'all' || only.split(',').includes(name))) {
  const { raw, frames } = loadClip(folder, { ...clip, frames: Math.min(clip.frames, Number(mostFrames)) });
  const input = `-f rawvideo -pix_fmt rgba -s ${clip.width}x${clip.height} -r ${1000 / DELAY_MS} -i -`;
  for (const name of cases.split(',')) {
    const [theirs] = CASES[name].theirs
      .map((settings) => madeByFfmpeg('out', `${input} ${settings}`, raw).bytes)
      .sort((a, b) => a.length - b.length);
    const startedAt = performance.now();
    const ours = await CASES[name].ours(frames);
    const seconds = ((performance.now() - startedAt) / 1000).toFixed(1);
    const row = [clip.name, name, ours.length, theirs.length, (ours.length / theirs.length).toFixed(3)];
    console.log(`| ${[...row, await psnr(ours, frames), await psnr(theirs, frames), seconds].join(' | ')} |`);
  }
}
