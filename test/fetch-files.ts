// libwebp fetches its WebAssembly. A build gives it an address that works; run from source in Node it is a file.
import { readFile } from 'node:fs/promises';

const fetchElsewhere = globalThis.fetch;

globalThis.fetch = async (address, options) =>
  String(address).startsWith('file:')
    ? new Response(await readFile(new URL(String(address))), { headers: { 'content-type': 'application/wasm' } })
    : fetchElsewhere(address, options);
