import { measureSpace } from '../storage/space.ts';

export type SpaceOutlook = 'plenty' | 'low' | 'full';

/** Left free, so that the recording can still be finished and edited. */
const RESERVE_BYTES = 1_000_000;
/** The space is looked at about once a second, and what waits to be written needs room too. */
const STOP_SECONDS = 1.5;
const WARNING_SECONDS = 60;
const WARNING_BYTES = 30_000_000;

export function spaceOutlook(freeBytes: number, bytesPerSecond: number): SpaceOutlook {
  if (freeBytes < RESERVE_BYTES + bytesPerSecond * STOP_SECONDS) return 'full';
  return freeBytes < Math.max(WARNING_BYTES, bytesPerSecond * WARNING_SECONDS) ? 'low' : 'plenty';
}

/** Reports the outlook now and every second, until `signal` is aborted. */
export function watchSpace(
  storedBytes: () => number,
  signal: AbortSignal,
  onOutlook: (outlook: SpaceOutlook) => void,
): void {
  let last = { bytes: storedBytes(), moment: performance.now() };
  const look = async (): Promise<void> => {
    const now = { bytes: storedBytes(), moment: performance.now() };
    const bytesPerSecond = ((now.bytes - last.bytes) * 1000) / Math.max(1000, now.moment - last.moment);
    last = now;
    const space = await measureSpace();
    if (space && !signal.aborted) onOutlook(spaceOutlook(space.freeBytes, bytesPerSecond));
  };
  const timer = setInterval(look, 1000);
  signal.addEventListener('abort', () => clearInterval(timer));
  void look();
}
