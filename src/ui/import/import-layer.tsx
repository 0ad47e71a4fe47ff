import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { notifyError } from '../shell/notices.ts';
import { route } from '../shell/routes.ts';
import { openFiles } from './choose-files.ts';
import { droppedFiles } from './dropped-files.ts';
import './import-layer.css';
import { openSession, shownDialog } from './import-state.ts';

const takesFiles = (): boolean => route.value.screen !== 'recorder' && !document.querySelector('dialog[open]');

function onPaste(event: ClipboardEvent): void {
  const files = [...(event.clipboardData?.files ?? [])];
  if (files.length === 0 || event.defaultPrevented || !takesFiles()) return;
  event.preventDefault();
  void openFiles(files, { into: openSession.value });
}

function DropTarget(): VNode | null {
  const hovering = useSignal(false);
  useLayoutEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const onDrag = (event: DragEvent): void => {
      const { dataTransfer, type } = event;
      if (!dataTransfer?.types.includes('Files')) return;
      // Even where files are not taken: the browser would leave the app to show the file.
      event.preventDefault();
      const taken = takesFiles();
      hovering.value = taken && (type === 'dragover' || (type === 'dragleave' && event.relatedTarget !== null));
      dataTransfer.dropEffect = taken ? 'copy' : 'none';
      if (type !== 'drop' || !taken) return;
      droppedFiles(dataTransfer).then(
        (files) => openFiles(files, { into: openSession.value }),
        (error: unknown) => notifyError('The dropped folder could not be read.', error),
      );
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, options);
    addEventListener('paste', onPaste, options);
    return () => listening.abort();
  }, []);
  if (!hovering.value) return null;
  return (
    <div class="drop-target">
      <strong>{openSession.value ? 'Drop to insert after the selected frame' : 'Drop to open'}</strong>
    </div>
  );
}

/** What importing shows over any screen. */
export function ImportLayer(): VNode {
  return (
    <>
      <DropTarget />
      {shownDialog.value}
    </>
  );
}
