export interface Space {
  usedBytes: number;
  freeBytes: number;
}

/** The browser's own estimate, where it gives one. */
export async function measureSpace(): Promise<Space | undefined> {
  const { usage, quota } = (await navigator.storage?.estimate?.().catch(() => undefined)) ?? {};
  return usage === undefined || quota === undefined
    ? undefined
    : { usedBytes: usage, freeBytes: Math.max(0, quota - usage) };
}

/** Whether the browser has promised not to clear the projects when the device runs low. */
export async function isPersistent(): Promise<boolean> {
  return (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
}

/** Firefox puts the question to the user, so ask when there is something to keep. */
export async function askToPersist(): Promise<boolean> {
  // A worker's StorageManager cannot ask.
  const storage: (StorageManager & { persist?: () => Promise<boolean> }) | undefined = navigator.storage;
  return (await storage?.persist?.().catch(() => false)) ?? false;
}
