import { takeSharedFiles } from '../../storage/shared-files.ts';
import { openFiles } from '../import/choose-files.ts';
import { notifyError } from './notices.ts';
import { replaceWith } from './routes.ts';

interface LaunchQueue {
  setConsumer(consumer: (launch: { files: FileSystemFileHandle[] }) => void): void;
}

const NOTHING_SHARED = 'No file came with the share, or there was no room to receive it. Try Import files instead.';

const report = (error: unknown): void => notifyError('The files from the other app could not be opened.', error);

function openShared(): void {
  const id = location.hash.match(/^#\/shared\/(.*)/)?.[1];
  if (id === undefined) return;
  replaceWith('#/');
  takeSharedFiles(id, async (files) => (files.length > 0 ? openFiles(files) : report(NOTHING_SHARED))).catch(report);
}

/** Opens what the system hands to the installed app: files shared to it, and files opened with it. */
export function receiveFiles(): void {
  openShared();
  addEventListener('hashchange', openShared);
  (window as { launchQueue?: LaunchQueue }).launchQueue?.setConsumer(({ files }) => {
    if (files.length > 0) Promise.all(files.map((handle) => handle.getFile())).then(openFiles, report);
  });
}
