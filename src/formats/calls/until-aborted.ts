/** The same items, but an abort also ends the wait for one that is slow to come, or never does. */
export function untilAborted<Item>(items: AsyncIterable<Item>, signal: AbortSignal): AsyncIterableIterator<Item> {
  const iterator = items[Symbol.asyncIterator]();
  const close = async (): Promise<IteratorResult<Item>> =>
    (await iterator.return?.()) ?? { done: true, value: undefined };
  return {
    [Symbol.asyncIterator](): AsyncIterableIterator<Item> {
      return this;
    },
    return: close,
    async next(): Promise<IteratorResult<Item>> {
      let abort = (): void => {};
      try {
        return await new Promise((resolve, reject) => {
          abort = (): void => {
            reject(signal.reason);
            // Not awaited: a generator closes only once it has given the item that it is working on.
            close().catch(() => {});
          };
          if (signal.aborted) return abort();
          signal.addEventListener('abort', abort);
          Promise.resolve(iterator.next()).then(resolve, reject);
        });
      } finally {
        signal.removeEventListener('abort', abort);
      }
    },
  };
}
