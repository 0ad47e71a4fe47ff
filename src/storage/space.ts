import { isStorageFull } from './storage-error.ts';

const PROBE_FILE = 'room-probe';

const estimate = async (): Promise<StorageEstimate> => (await navigator.storage?.estimate?.().catch(() => ({}))) ?? {};

/** The browser's own count, where it gives one. */
export async function usedBytes(): Promise<number | undefined> {
  return (await estimate()).usage;
}

/**
 * Whether this much more could be stored. True when the browser will not tell.
 *
 * Chromium reports 10 GB free whatever the truth, so that sites cannot recognise a device by it. It does count an empty
 * file's length against the real quota, which costs no writing.
 */
export async function hasRoomFor(bytes: number): Promise<boolean> {
  const { usage = 0, quota = Number.POSITIVE_INFINITY } = await estimate();
  if (quota - usage < bytes) return false;
  let probe: FileSystemWritableFileStream | undefined;
  try {
    const folder = await navigator.storage.getDirectory();
    probe = await (await folder.getFileHandle(PROBE_FILE, { create: true })).createWritable();
    await probe.truncate(Math.ceil(bytes));
    return true;
  } catch (error) {
    return !isStorageFull(error);
  } finally {
    await probe?.abort().catch(() => {});
  }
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
