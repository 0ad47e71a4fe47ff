// For workers only. Imported by the page, it would put a second copy of every encoder in the build.
import type { Encode, ExportFormatId } from './export-formats.ts';

export const ENCODERS: Record<ExportFormatId, () => Promise<Encode>> = {
  gif: async () => (await import('./gif/encode-gif.ts')).encodeGif,
  apng: async () => (await import('./png/encode-apng.ts')).encodeApng,
  webp: async () => (await import('./webp/encode-webp.ts')).encodeWebp,
  mp4: async () => (await import('./video/encode-video.ts')).encodeVideo.bind(null, 'mp4'),
  webm: async () => (await import('./video/encode-video.ts')).encodeVideo.bind(null, 'webm'),
  tiff: async () => (await import('./tiff/encode-tiff.ts')).encodeTiff,
  sheet: async () => (await import('./sheet/encode-sheet.ts')).encodeSheet,
  zip: async () => (await import('./zip/encode-series.ts')).encodeSeries,
};
