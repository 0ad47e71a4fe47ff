import { editorHash, goTo } from '../shell/routes.ts';
import { runTask } from '../shell/tasks.tsx';

/** Opens a backup as a new project, and shows it. */
export function openBackupFile(file: File): Promise<void> {
  return runTask(
    'Opening the backup',
    `“${file.name}” could not be opened, and nothing was changed.`,
    async (control) => {
      const { openBackup } = await import('../../jobs/backup.ts');
      goTo(editorHash(await openBackup(file, control)));
    },
  );
}

export function chooseFiles(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.addEventListener('change', async () => {
    for (const file of input.files ?? []) await openBackupFile(file);
  });
  input.click();
}
