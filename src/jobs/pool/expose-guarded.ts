import { expose } from 'comlink';
import { holdLock } from '../../storage/locks.ts';

export interface Lifeline {
  /** Takes a lock and holds it for as long as the worker lives. */
  holdLifeline(lock: string): Promise<void>;
}

/** The worker's half of GuardedWorker. */
export function exposeGuarded(api: object): void {
  const lifeline: Lifeline = { holdLifeline: async (lock) => void (await holdLock(lock, 'exclusive')) };
  expose(Object.assign(api, lifeline));
}
