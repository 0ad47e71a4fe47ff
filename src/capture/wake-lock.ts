/** Keeps the screen from sleeping until `signal` is aborted, where the browser allows it. */
export function keepAwake(signal: AbortSignal): void {
  const request = async (): Promise<void> => {
    if (document.hidden) return;
    const lock = await navigator.wakeLock?.request('screen').catch(() => undefined);
    if (signal.aborted) await lock?.release();
    else signal.addEventListener('abort', () => void lock?.release());
  };
  // The browser lets go of the lock whenever the page is hidden.
  document.addEventListener('visibilitychange', request, { signal });
  void request();
}
