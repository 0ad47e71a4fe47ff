// The encoders that people would use instead. gifski is AGPL, so it is installed apart from the project and only run.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { applyPalette, GIFEncoder, quantize } from 'gifenc/dist/gifenc.esm.js';
import { ffmpeg } from '../../test/ffmpeg.ts';
import { DELAY_MS } from '../clips.ts';
import { CACHE, type LoadedClip } from './clips.ts';

export type Encoder = (clip: LoadedClip) => Uint8Array | Promise<Uint8Array>;

const MODULES = join(CACHE, 'node_modules');
const FPS = 1000 / DELAY_MS;
const GIFSKI_BUILDS: Record<string, string> = {
  linux: 'debian/gifski',
  darwin: 'macos/gifski',
  win32: 'windows/gifski.exe',
};

const run = (command: string, args: (string | number)[], input?: Uint8Array): Buffer =>
  execFileSync(command, args.map(String), { input, maxBuffer: 2 ** 31, stdio: 'pipe' });

export function installPeers(): void {
  if (existsSync(join(MODULES, 'gifski-wasm'))) return;
  run('npm', ['install', '--prefix', CACHE, '--ignore-scripts', 'gifski@1.7.1', 'gifski-wasm@2.2.0']);
}

export function nativeGifski(quality: number): Encoder {
  const program = join(MODULES, 'gifski/bin', GIFSKI_BUILDS[process.platform]);
  return ({ width, height, files }) =>
    run(program, ['-q', '-r', FPS, '-Q', quality, '-W', width, '-H', height, '-o', '-', ...files]);
}

export function gifskiWasm(quality: number): Encoder {
  return async ({ raw, frames: { length }, width, height }) => {
    const gifski = await import(pathToFileURL(join(MODULES, 'gifski-wasm/pkg/gifski_wasm.js')).href);
    await gifski.default(await WebAssembly.compile(readFileSync(join(MODULES, 'gifski-wasm/pkg/gifski_wasm_bg.wasm'))));
    const delays = new Uint32Array(length).fill(DELAY_MS);
    return gifski.encode(raw, length, width, height, undefined, delays, quality, undefined, width, height);
  };
}

function ffmpegGif({ pattern }: LoadedClip, colours: number, dither: string): Buffer {
  const filter = `split[a][b];[a]palettegen=max_colors=${colours}[p];[b][p]paletteuse=dither=${dither}:diff_mode=rectangle`;
  return ffmpeg(['-framerate', FPS, '-i', pattern, '-vf', filter, '-f', 'gif', '-']);
}

function ffmpegThenGifsicle(colours: number, dither: string, lossy: number): Encoder {
  return (clip) => run('gifsicle', ['-O3', `--lossy=${lossy}`], ffmpegGif(clip, colours, dither));
}

/** gifenc as its README uses it: a palette for each whole frame. */
function plainGifenc({ frames }: LoadedClip): Uint8Array {
  const gif = GIFEncoder();
  for (const { data, width, height, delay } of frames) {
    const rgba = data.slice();
    const palette = quantize(rgba, 256);
    gif.writeFrame(applyPalette(rgba, palette), width, height, { palette, delay });
  }
  gif.finish();
  return gif.bytes();
}

/** Each peer over its range of settings. */
export const PEERS: Record<string, Encoder[]> = {
  // The first two are the settings whose picture quality the sizes are compared at.
  'gifski-wasm': [90, 70, 100, 80, 50].map(gifskiWasm),
  gifski: [90, 100, 70, 50].map(nativeGifski),
  ffmpeg: [(clip): Buffer => ffmpegGif(clip, 256, 'sierra2_4a')],
  'ffmpeg+gifsicle': [
    ...[0, 20, 80].map((lossy) => ffmpegThenGifsicle(256, 'none', lossy)),
    ffmpegThenGifsicle(64, 'none', 80),
  ],
  'ffmpeg+gifsicle, dithered': [0, 40].map((lossy) => ffmpegThenGifsicle(256, 'bayer:bayer_scale=4', lossy)),
  gifenc: [plainGifenc],
};
