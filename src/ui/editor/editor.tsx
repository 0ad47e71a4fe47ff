import { useSignal } from '@preact/signals';
import { ArrowLeft, Pause, Play, Redo2, Trash2, Undo2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { deleteFrames } from '../../project/edits/frames.ts';
import { setDelay } from '../../project/edits/timing.ts';
import { MAX_DELAY_MS } from '../../project/project.ts';
import { Button } from '../controls/button.tsx';
import { messageOf, Problem } from '../controls/callouts.tsx';
import { NumberField } from '../controls/number-field.tsx';
import { ScreenTitle } from '../controls/screen-title.tsx';
import { ExportDialog } from '../export/export-dialog.tsx';
import { goToGallery } from '../shell/routes.ts';
import './editor.css';
import type { EditorSession } from './editor-session.ts';
import { Filmstrip } from './filmstrip.tsx';
import { Player } from './player.ts';
import { Preview } from './preview.tsx';

export function Editor({ session }: { session: EditorSession }): VNode {
  const player = useMemo(() => new Player(session), [session]);
  useLayoutEffect(() => player.close, [player]);
  const exporting = useSignal(false);
  const setExporting = (value: boolean) => (): void => {
    if (player.playing.value) player.toggle();
    exporting.value = value;
  };
  const { past, future, present: project } = session.history.value;
  const { entry, failure } = session.autosave;
  const delays = new Set(session.selection.value.map((index) => project.frames[index].delay));
  return (
    <div class="screen editor">
      <header class="top-bar">
        <Button label="Back to gallery" icon={ArrowLeft} iconOnly look="quiet" onClick={goToGallery} />
        <ScreenTitle title={entry.value.name} />
        <Button
          label="Undo"
          icon={Undo2}
          iconOnly
          look="quiet"
          disabled={past.length === 0}
          onClick={() => session.undo()}
        />
        <Button
          label="Redo"
          icon={Redo2}
          iconOnly
          look="quiet"
          disabled={future.length === 0}
          onClick={() => session.redo()}
        />
        <Button label="Export" look="primary" onClick={setExporting(true)} />
      </header>
      <main>
        {failure.value !== undefined && (
          <Problem
            error={`Your last edit is not saved yet. ${messageOf(failure.value)}`}
            onRetry={() => session.autosave.retry()}
          />
        )}
        <Preview session={session} player={player} />
        <div class="editor-tools">
          <Button
            label={player.playing.value ? 'Pause' : 'Play'}
            icon={player.playing.value ? Pause : Play}
            iconOnly
            onClick={() => player.toggle()}
          />
          <NumberField
            label="Delay (ms)"
            value={delays.size === 1 ? [...delays][0] : undefined}
            placeholder="Mixed"
            min={1}
            max={MAX_DELAY_MS}
            onCommit={(delay) => session.edit('delay', (edited, selection) => setDelay(edited, selection, delay))}
          />
          <Button label="Delete frames" icon={Trash2} iconOnly onClick={() => session.edit('delete', deleteFrames)} />
        </div>
        <Filmstrip session={session} player={player} />
      </main>
      {exporting.value && <ExportDialog name={entry.value.name} project={project} onClose={setExporting(false)} />}
    </div>
  );
}
