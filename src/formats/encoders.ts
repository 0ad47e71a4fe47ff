// For workers only. Imported by the page, it would put a second copy of every encoder in the build.
import type { Encode, ExportFormatId } from './export-formats.ts';

export const ENCODERS: Record<ExportFormatId, () => Promise<Encode>> = {
  gif: async () => (await import('./gif/encode-gif.ts')).encodeGif,
};
