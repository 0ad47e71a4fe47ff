import { proxy } from 'comlink';

/** How the page follows and cancels a long job. */
export interface JobControl<Progress> {
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

/** A progress callback to hand to a worker, which also feeds the watchdog. */
export function reporter<Progress>(
  { signal, onProgress }: JobControl<Progress>,
  alive: () => boolean,
): (progress: Progress) => void {
  return proxy((progress: Progress) => {
    // Progress has a channel of its own, so the last report may arrive after the result.
    if (alive() && !signal.aborted) onProgress(progress);
  });
}
