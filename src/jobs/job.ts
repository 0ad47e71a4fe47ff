import { proxy } from 'comlink';

/** How the page follows and cancels a long job. */
export interface JobControl<Progress> {
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

/** A progress callback to hand to a worker, which also feeds the watchdog. */
export function reporter<Progress>(
  { signal, onProgress }: JobControl<Progress>,
  alive: () => void,
): (progress: Progress) => void {
  return proxy((progress: Progress) => {
    alive();
    if (!signal.aborted) onProgress(progress);
  });
}
