import { randomAccessTo } from '../decoding/byte-reader.ts';
import { DecodeError } from '../decoding/decode-error.ts';
import { kindOf } from '../decoding/sniff.ts';
import { readZip } from '../zip/read-zip.ts';
import { hasMediaName } from './file-names.ts';
import { chosenPart, imagePart, type Listed } from './file-parts.ts';
import { inNaturalOrder } from './natural-order.ts';
import type { BatchNotes, ChosenFile, Part } from './part.ts';
import { withTimings } from './with-timings.ts';

/** A file that is no image is only worth an error if its name says that it was meant to be one. */
export function noteFailure(notes: BatchNotes, name: string, error: unknown): void {
  const isNoImage = error instanceof DecodeError && (error.code === 'unknown' || error.code === 'empty');
  const isStray = isNoImage && !hasMediaName(name);
  notes[isStray ? 'skipped' : 'failures'].push({
    name,
    message: error instanceof Error ? error.message : String(error),
  });
}

async function zipParts({ name, file }: ChosenFile, notes: BatchNotes): Promise<Listed[]> {
  const entries = await readZip(randomAccessTo(file), (message) => notes.warnings.push({ name, message }));
  const parts = inNaturalOrder(entries, (entry) => entry.name).map((entry) =>
    imagePart(`${name}/${entry.name}`, entry.size, entry.read),
  );
  return withTimings(parts);
}

/** The files of a batch in natural order, each ZIP replaced by what it holds. */
export async function listParts(chosen: readonly ChosenFile[], notes: BatchNotes, onFile: () => void): Promise<Part[]> {
  const groups: Listed[][] = [];
  for (const one of inNaturalOrder(chosen, ({ name }) => name)) {
    try {
      groups.push((await kindOf(one.file)) === 'zip' ? await zipParts(one, notes) : [chosenPart(one)]);
    } catch (error) {
      noteFailure(notes, one.name, error);
    }
    onFile();
  }
  return withTimings(groups.flat());
}
