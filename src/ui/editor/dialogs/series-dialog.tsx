import type { VNode } from 'preact';
import type { StoredBatch } from '../../../jobs/import/import-work.ts';
import { changeFrames } from '../../../project/edits/change.ts';
import { setDelay } from '../../../project/edits/timing.ts';
import { type Fit, MAX_DELAY_MS, type Project } from '../../../project/project.ts';
import { Button } from '../../controls/button.tsx';
import { Dialog } from '../../controls/dialog.tsx';
import { NumberField } from '../../controls/number-field.tsx';
import { SelectField } from '../../controls/select-field.tsx';
import { plural } from '../../controls/units.ts';
import { ask, openSession } from '../../import/import-state.ts';
import { notify } from '../../shell/notices.ts';
import type { EditorSession } from '../session/editor-session.ts';

const FITS = [
  ['centre', 'Centre: keep their size'],
  ['fit', 'Fit: show all of each'],
  ['fill', 'Fill: cover the canvas'],
] as const;

const everyFrame = ({ frames }: Project): number[] => frames.map((_, index) => index);

function withFit(project: Project, fit: Fit): Project {
  return changeFrames(project, everyFrame(project), (frame) => (frame.picture ? { ...frame, fit } : frame));
}

function SeriesDialog({ session, onClose }: { session: EditorSession; onClose: () => void }): VNode {
  const { frames } = session.project.value;
  const { delay } = frames[0];
  return (
    <Dialog title="Image series" onClose={onClose} actions={<Button label="Done" look="primary" onClick={onClose} />}>
      <NumberField
        label="Delay for all (ms)"
        value={frames.every((frame) => frame.delay === delay) ? delay : undefined}
        placeholder="Mixed"
        min={1}
        max={MAX_DELAY_MS}
        onCommit={(value) => session.edit('delay', (project) => setDelay(project, everyFrame(project), value))}
      />
      <SelectField<Fit>
        label="Pictures of another size"
        value={frames.find(({ fit }) => fit)?.fit ?? 'fit'}
        choices={FITS}
        onChange={(fit) => session.edit('placement', (project) => withFit(project, fit))}
      />
    </Dialog>
  );
}

export function showSeriesOptions(session: EditorSession): void {
  void ask((answer) => <SeriesDialog session={session} onClose={() => answer()} />);
}

/** Images open straight in the editor, so their choices are offered afterwards. */
export function offerSeriesOptions({ frames, mixedSizes, plays }: StoredBatch): void {
  const timing = plays === undefined ? `, ${frames[0].delay} ms each` : '';
  const placing = mixedSizes ? ' Smaller ones are centred.' : '';
  const perform = (): void => openSession.value && showSeriesOptions(openSession.value);
  notify({
    text: `Opened ${plural(frames.length, 'picture')}${timing}.${placing}`,
    action: { label: 'Change', perform },
  });
}
