const PAGE_BYTES = 65_536;

export interface Kernel {
  memory: WebAssembly.Memory;
}

/** Returns a function that makes instances of a built AssemblyScript module, which is compiled once, on first use. */
export function kernelLoader<Exports extends Kernel>(base64: string): () => Promise<Exports> {
  let compiled: Promise<WebAssembly.Module> | undefined;
  return async () => {
    compiled ??= WebAssembly.compile(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
    const instance = await WebAssembly.instantiate(await compiled);
    return instance.exports as unknown as Exports;
  };
}

/** Grows the memory to hold `bytes`. Growing detaches every view of it. */
export function reserve({ memory }: Kernel, bytes: number): void {
  const missing = bytes - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
}
