import type { Frame, Pixels } from '../../animation/frame.ts';
import { randomAccessTo } from '../decoding/byte-reader.ts';
import { DecodeError } from '../decoding/decode-error.ts';
import { DEFAULT_DELAY_MS } from '../decoding/decoder.ts';
import { checkFrameCount } from '../decoding/limits.ts';
import { kindOf } from '../decoding/sniff.ts';
import { openImage } from '../open/open-image.ts';
import { cellsOf, cutCell } from '../sheet/cut-sheet.ts';
import { type Cell, parseTiming, type Timing } from '../sheet/timing-file.ts';
import { readZip } from '../zip/read-zip.ts';
import { inNaturalOrder } from './natural-order.ts';
import type { BatchNotes, ChosenFile, OpenPart, Part, PartReports } from './part.ts';

const MAX_TIMING_BYTES = 50e6;
const MEDIA_NAME = /\.(gif|a?png|jpe?g|jfif|webp|tiff?|bmp|avif|hei[cf]|jxl|svg|mp4|m4v|mov|webm|mkv|avi|zip)$/i;

const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** A file that is no image is only worth an error if its name says that it was meant to be one. */
export function noteFailure(notes: BatchNotes, name: string, error: unknown): void {
  const isNoImage = error instanceof DecodeError && (error.code === 'unknown' || error.code === 'empty');
  // macOS keeps each file's attributes in a twin whose name starts with ._
  const isStray = isNoImage && (!MEDIA_NAME.test(name) || baseName(name).startsWith('._'));
  notes[isStray ? 'skipped' : 'failures'].push({
    name,
    message: error instanceof Error ? error.message : String(error),
  });
}

/** A part, and the way to its bytes. */
interface Listed extends Part {
  read(): Promise<Blob | Uint8Array>;
}

function imagePart(name: string, bytes: number, read: Listed['read']): Listed {
  const open: Part['open'] = async ({ onProgress, onWarning }) =>
    openImage(await read(), { onWarning, onProgress: (progress) => onProgress(progress.bytes / bytes) });
  return { name, bytes, read, open };
}

/** The same file, with its first picture cut into frames. */
function asSheet(part: Listed, cutsOf: (sheet: Pixels) => { cell: Cell; delay: number }[]): Listed {
  async function open({ onProgress, onWarning }: PartReports): Promise<OpenPart> {
    const { header, frames } = await openImage(await part.read(), { onWarning });
    async function* cut(): AsyncGenerator<Frame> {
      for await (const sheet of frames) {
        const cuts = cutsOf(sheet);
        for (const [index, { cell, delay }] of cuts.entries()) {
          checkFrameCount(cuts.length, cell.place ?? cell.area);
          yield { ...cutCell(sheet, cell), delay };
          onProgress((index + 1) / cuts.length);
        }
        return;
      }
    }
    return { header: { ...header, format: `${header.format} sprite sheet`, plays: 0 }, frames: cut() };
  }
  return { ...part, open };
}

function chosenPart({ name, file, drawnFrom, video, sheet }: ChosenFile): Listed {
  const part = { ...imagePart(name, file.size, async () => file), drawnFrom };
  if (sheet)
    return asSheet(part, (pixels) => cellsOf(pixels, sheet.grid).map((cell) => ({ cell, delay: sheet.delay })));
  if (!video) return part;
  const open: Part['open'] = async (reports) =>
    (await import('../video/decode-video.ts')).openVideo(file, video, reports);
  return { ...part, open };
}

async function timingIn(part: Listed): Promise<Timing | undefined> {
  if (!/\.json$/i.test(part.name) || part.bytes > MAX_TIMING_BYTES) return undefined;
  const source = await part.read();
  return parseTiming(source instanceof Blob ? new Uint8Array(await source.arrayBuffer()) : source);
}

/** Undefined if it names none of the parts. */
function applyTiming(parts: Listed[], { image, plays, frames }: Timing): Listed[] | undefined {
  const cuts = frames.flatMap(({ cell, delay = DEFAULT_DELAY_MS }) => (cell ? [{ cell, delay }] : []));
  if (cuts.length > 0) {
    const images = parts.filter(({ name }) => MEDIA_NAME.test(name));
    // A sheet is often renamed without its JSON being told.
    const sheet =
      parts.find(({ name }) => baseName(name) === baseName(image ?? '')) ?? (images.length === 1 && images[0]);
    return sheet ? parts.map((part) => (part === sheet ? { ...asSheet(part, () => cuts), plays } : part)) : undefined;
  }
  const delays = new Map(frames.map(({ name, delay }) => [baseName(name), delay]));
  if (!parts.some(({ name }) => delays.has(baseName(name)))) return undefined;
  return parts.map((part) =>
    delays.has(baseName(part.name)) ? { ...part, delay: delays.get(baseName(part.name)), plays } : part,
  );
}

/** Takes out the JSON files that describe other parts, and applies them. */
async function withTimings(listed: Listed[]): Promise<Listed[]> {
  let parts = listed;
  for (const part of listed) {
    // One that cannot be read stays a part, and is reported when it is opened.
    const timing = await timingIn(part).catch(() => undefined);
    if (timing)
      parts =
        applyTiming(
          parts.filter((other) => other !== part),
          timing,
        ) ?? parts;
  }
  return parts;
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
