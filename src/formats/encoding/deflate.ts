import { type Bytes, concat } from '../bytes.ts';

async function pipe(parts: Iterable<Bytes> | AsyncIterable<Bytes>, through: CompressionStream): Promise<Bytes> {
  const writer = through.writable.getWriter();
  const write = async (): Promise<void> => {
    for await (const part of parts) await writer.write(part);
    await writer.close();
  };
  const read = async (): Promise<Bytes> => {
    const reader = through.readable.getReader();
    const output: Uint8Array[] = [];
    for (let next = await reader.read(); !next.done; next = await reader.read()) output.push(next.value);
    return concat(output);
  };
  return (await Promise.all([read(), write()]))[0];
}

/** With zlib's wrapper. The platform's own deflate is several times faster than one in JavaScript. */
export const deflate = (parts: Iterable<Bytes> | AsyncIterable<Bytes>): Promise<Bytes> =>
  pipe(parts, new CompressionStream('deflate'));

/** Only for what `deflate` made: it has no bound. */
export const inflateOwn = (bytes: Bytes): Promise<Bytes> => pipe([bytes], new DecompressionStream('deflate'));
