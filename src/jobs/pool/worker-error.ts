export function workerError(what: string): Error {
  return Object.assign(new Error(`A background worker ${what}. Your work is safe.`), { name: 'WorkerError' });
}

/** Whether the worker itself failed, so that the same work may well succeed on another. */
export const isWorkerError = (error: unknown): boolean => error instanceof Error && error.name === 'WorkerError';
