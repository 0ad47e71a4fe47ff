import { PictureHold } from '../storage/clean-up.ts';
import { newId } from '../storage/picture-id.ts';
import { loadAndHold } from '../storage/projects.ts';
import { type JobControl, reporter } from './pool/job.ts';
import { runInWorker } from './pool/pool.ts';

/** Progress runs from 0 to 1. */
export async function makeBackup(projectId: string, control: JobControl<number>): Promise<Blob> {
  const hold = new PictureHold();
  try {
    const stored = await loadAndHold(projectId, hold);
    if (!stored) throw new Error('The project has been deleted.');
    return await runInWorker(
      (api, alive) => api.writeBackup(stored.entry.name, stored.project, reporter(control, alive)),
      control.signal,
    );
  } finally {
    await hold.release();
  }
}

/** Returns the id of the new project. A failure leaves nothing behind. */
export async function openBackup(file: Blob, control: JobControl<number>): Promise<string> {
  const id = newId();
  const hold = new PictureHold();
  try {
    await hold.addSources([id]);
    await runInWorker((api, alive) => api.restoreBackup(file, id, reporter(control, alive)), control.signal);
    return id;
  } finally {
    await hold.release();
  }
}
