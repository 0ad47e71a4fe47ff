import { cleanUp } from '../../storage/clean-up.ts';
import { onDatabaseTrouble } from '../../storage/database.ts';
import { OUTDATED_MESSAGE } from '../../storage/storage-error.ts';
import { notices, notify } from './notices.ts';

const BLOCKED_MESSAGE =
  'Another tab with an older Looplet is keeping your projects locked. Close that tab, and this one will go on.';

/** Tells the user when another version of the app has the database, and frees what earlier visits left behind. */
export function watchStorage(): void {
  onDatabaseTrouble((trouble) => {
    const text = trouble === 'outdated' ? OUTDATED_MESSAGE : BLOCKED_MESSAGE;
    if (notices.value.some((notice) => notice.text === text)) return;
    notify({
      text,
      isError: true,
      action: trouble === 'outdated' ? { label: 'Reload', perform: () => location.reload() } : undefined,
    });
  });
  void cleanUp();
}
