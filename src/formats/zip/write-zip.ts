import { zipSync } from 'fflate';
import type { Bytes } from '../binary/bytes.ts';

/** A ZIP without the ZIP64 extension counts its files in 16 bits. */
export const MAX_ZIP_FILES = 65_535;

/** Stored, not compressed: PNG is compressed already. */
export function writeZip(files: Record<string, Uint8Array>): Bytes {
  return zipSync(files, { level: 0 }) as Bytes;
}
