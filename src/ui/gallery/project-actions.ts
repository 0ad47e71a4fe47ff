import { makeBackup } from '../../jobs/backup.ts';
import { BACKUP_EXTENSION } from '../../storage/backup/backup-header.ts';
import type { ProjectEntry } from '../../storage/database.ts';
import { deleteProject, duplicateProject } from '../../storage/projects.ts';
import { download, safeFileName } from '../controls/save-file.ts';
import { type Notice, notify, notifyError } from '../shell/notices.ts';
import { runTask } from '../shell/tasks.tsx';

export function duplicate({ id }: ProjectEntry): void {
  duplicateProject(id).catch((error: unknown) => notifyError('The project could not be duplicated.', error));
}

/** The space is freed when the offer of Undo lapses. */
export async function deleteWithUndo(id: string, text: Notice['text']): Promise<void> {
  try {
    const deleted = await deleteProject(id);
    const undo = (): void =>
      void deleted.undo().catch((error: unknown) => notifyError('The project could not be brought back.', error, undo));
    notify({ text, action: { label: 'Undo', perform: undo }, onLapse: () => void deleted.forget() });
  } catch (error) {
    notifyError('The project could not be deleted.', error);
  }
}

export function saveBackup({ id, name }: ProjectEntry): void {
  void runTask('Saving a backup', 'The backup could not be made.', async (control) => {
    const backup = await makeBackup(id, control);
    download(new File([backup], safeFileName(name, BACKUP_EXTENSION), { type: backup.type }));
    notify({
      text: 'The backup holds the original pictures, with anything you cropped out or hid. Open it with Import files.',
    });
  });
}
