import type { Pixels } from '../../animation/frame.ts';
import { openImage } from '../open/open-image.ts';
import type { SheetGrid } from './grid.ts';
import { guessGrid } from './guess-grid.ts';

export interface FoundSheet {
  pixels: Pixels;
  grid: SheetGrid;
}

/** A larger picture is taken for a sheet only when the user says so, since looking means decoding it twice. */
const MAX_GUESSED_BYTES = 20e6;

/** The picture and a first grid, if it looks like a sprite sheet or the user `insists` that it is one. */
export async function findSheet(file: Blob, insists: boolean): Promise<FoundSheet | undefined> {
  if (!insists && file.size > MAX_GUESSED_BYTES) return undefined;
  const { header, frames } = await openImage(file);
  let found: FoundSheet | undefined;
  for await (const { data, width, height } of frames) {
    if (found) return undefined;
    const { grid, likely } = guessGrid({ data, width, height });
    if (insists) return { pixels: { data, width, height }, grid };
    if (!likely || header.format === 'APNG') return undefined;
    found = { pixels: { data: data.slice(), width, height }, grid };
  }
  return found;
}
