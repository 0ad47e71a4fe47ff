import { DEFAULT_DELAY_MS } from '../decoding/decoder.ts';
import { parseTiming, type Timing } from '../sheet/timing-file.ts';
import { baseName, folderOf, hasMediaName } from './file-names.ts';
import { asSheet, type Listed } from './file-parts.ts';

const MAX_TIMING_BYTES = 50e6;

const withoutExtension = (path: string): string => path.replace(/\.\w+$/, '');

async function timingIn(part: Listed): Promise<Timing | undefined> {
  if (!/\.json$/i.test(part.name) || part.bytes > MAX_TIMING_BYTES) return undefined;
  const source = await part.read();
  return parseTiming(source instanceof Blob ? new Uint8Array(await source.arrayBuffer()) : source);
}

/** Folders often repeat a name, and a sheet is often renamed without its JSON being told. */
function sheetFor(jsonName: string, image: string, parts: Listed[]): Listed | undefined {
  const named = parts.filter(({ name }) => baseName(name) === baseName(image));
  const images = parts.filter(({ name }) => hasMediaName(name));
  const isBeside = ({ name }: Listed): boolean => folderOf(name) === folderOf(jsonName);
  return (
    named.find(isBeside) ??
    images.find(({ name }) => withoutExtension(name) === withoutExtension(jsonName)) ??
    named[0] ??
    [images.filter(isBeside), images].find(({ length }) => length === 1)?.[0]
  );
}

/** Undefined if it names none of the parts. */
function applyTiming(jsonName: string, { image = '', plays, frames }: Timing, parts: Listed[]): Listed[] | undefined {
  const cuts = frames.flatMap(({ cell, delay = DEFAULT_DELAY_MS }) => (cell ? [{ cell, delay }] : []));
  if (cuts.length > 0) {
    const sheet = sheetFor(jsonName, image, parts);
    return sheet && parts.map((part) => (part === sheet ? { ...asSheet(part, () => cuts), plays } : part));
  }
  const delays = new Map(frames.map(({ name, delay }) => [baseName(name), delay]));
  const named = parts.filter(({ name }) => delays.has(baseName(name)));
  if (named.length === 0) return undefined;
  const beside = named.filter(({ name }) => folderOf(name) === folderOf(jsonName));
  const timed = new Set(beside.length > 0 ? beside : named);
  return parts.map((part) => (timed.has(part) ? { ...part, delay: delays.get(baseName(part.name)), plays } : part));
}

/** Takes out the JSON files that describe other parts, and applies them. */
export async function withTimings(listed: Listed[]): Promise<Listed[]> {
  let parts = listed;
  for (const part of listed) {
    // One that cannot be read stays a part, and is reported when it is opened.
    const timing = await timingIn(part).catch(() => undefined);
    if (!timing) continue;
    const others = parts.filter((other) => other !== part);
    parts = applyTiming(part.name, timing, others) ?? parts;
  }
  return parts;
}
