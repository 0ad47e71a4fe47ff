export type Release = () => Promise<void>;

/** Missing at an insecure address, where nothing is recorded and nothing is cleaned up. */
const manager = (): LockManager | undefined => navigator.locks;

/** Resolves once the lock is held. The browser releases it if this page or worker dies. */
export function holdLock(name: string, mode: LockMode): Promise<Release> {
  return new Promise((resolve, reject) => {
    const locks = manager();
    if (!locks) return resolve(async () => {});
    const released: Promise<unknown> = locks
      .request(
        name,
        { mode },
        () =>
          new Promise<void>((release) => {
            resolve(async () => {
              release();
              await released;
            });
          }),
      )
      .catch(reject);
  });
}

/** Runs `work` unless somebody, in any tab, holds the lock. Returns whether it ran. */
export async function ifNotHeld(name: string, work: () => Promise<unknown>): Promise<boolean> {
  const ran = await manager()?.request(name, { ifAvailable: true }, async (lock) => {
    if (lock) await work();
    return lock !== null;
  });
  return ran ?? false;
}
