import { deflate as deflateInScript } from 'pako';
import { type Bytes, concat } from '../binary/bytes.ts';

/** Text and flat colour pack to less than this share, and only they gain from a longer search. */
const REPETITIVE_SHARE = 0.12;
/** Beyond this, the longer search would hold up the worker for seconds. */
const MAX_TIGHTENED_BYTES = 40e6;

type Parts = Iterable<Bytes> | AsyncIterable<Bytes>;

async function pipe(parts: Parts, through: CompressionStream, onOutput?: (length: number) => void): Promise<Bytes> {
  const writer = through.writable.getWriter();
  const write = async (): Promise<void> => {
    for await (const part of parts) await writer.write(part);
    await writer.close();
  };
  const read = async (): Promise<Bytes> => {
    const reader = through.readable.getReader();
    const output: Uint8Array[] = [];
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      output.push(next.value);
      onOutput?.(next.value.length);
    }
    return concat(output);
  };
  return (await Promise.all([read(), write()]))[0];
}

/** With zlib's wrapper. The platform's own deflate is several times faster than one in JavaScript. */
export const deflate = (parts: Parts, onOutput?: (length: number) => void): Promise<Bytes> =>
  pipe(parts, new CompressionStream('deflate'), onOutput);

/** Only for what `deflate` made: it has no bound. */
export const inflateOwn = (bytes: Bytes): Promise<Bytes> => pipe([bytes], new DecompressionStream('deflate'));

/** `packed` is what `deflate` made of `bytes`. The platform's search is short, and overlooks matches of one RGB pixel. */
export function tightened(bytes: Bytes, packed: Bytes): Bytes {
  if (packed.length > bytes.length * REPETITIVE_SHARE || bytes.length > MAX_TIGHTENED_BYTES) return packed;
  const again = deflateInScript(bytes, { level: 8, legacyHash: true });
  return again.length < packed.length ? again : packed;
}
