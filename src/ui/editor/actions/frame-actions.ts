import {
  ArrowLeft,
  ArrowLeftRight,
  ArrowRight,
  Camera,
  ClipboardPaste,
  Copy,
  CopyPlus,
  FolderInput,
  Heading,
  type LucideIcon,
  Monitor,
  Rewind,
  Scissors,
  Trash2,
} from 'lucide-preact';
import { whyUnavailable } from '../../../capture/source-errors.ts';
import type { SourceKind } from '../../../capture/source-kind.ts';
import { boomerang, deleteFrames, duplicateFrames, moveFrames, reverseFrames } from '../../../project/edits/frames.ts';
import { insertTitleCard } from '../../../project/edits/layers.ts';
import { rangeOf } from '../../../project/selection.ts';
import { newId } from '../../../storage/picture-id.ts';
import { canPaste, copyFrames, pasteFrames, recordInto } from '../inserting.ts';
import type { EditorSession } from '../session/editor-session.ts';
import { type Action, type Actions, hasSeveralInScope } from './action.ts';
import { insertFiles } from './file-actions.tsx';
import { typeInto } from './layer-actions.ts';
import { opensDialog } from './project-actions.ts';

const leavesAFrame = ({ selection, count }: EditorSession): boolean => selection.value.length < count.value;

function deleteSelected(session: EditorSession): void {
  const [first] = session.selection.value;
  session.edit('delete', deleteFrames);
  session.choose(first);
}

function duplicateSelected(session: EditorSession): void {
  const selection = session.selection.value;
  const last = selection[selection.length - 1];
  session.edit('duplicate', duplicateFrames);
  session.select(rangeOf(last + 1, last + selection.length));
}

/** Gathers the selected frames so that the first of them has the index `to`. */
export function moveSelected(session: EditorSession, to: number): void {
  const { length } = session.selection.value;
  const first = Math.min(to, session.count.value - length);
  session.edit('move', (project, selection) => moveFrames(project, selection, first));
  session.select(rangeOf(first, first + length - 1));
}

function addTitleCard(session: EditorSession): void {
  const [id, [at]] = [newId(), session.selection.value];
  session.edit('title card', (project) => insertTitleCard(project, at, id, 'Title'));
  session.choose(at);
  typeInto(session, id);
}

function recordAction(kind: SourceKind, label: string, icon: LucideIcon): Action {
  return { label, icon, enabled: () => !whyUnavailable(kind), perform: (session) => recordInto(session, kind) };
}

export const frameActions = {
  delete: {
    label: 'Delete',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    enabled: leavesAFrame,
    perform: deleteSelected,
  },
  duplicate: {
    label: 'Duplicate',
    icon: CopyPlus,
    keys: ['Mod+D'],
    perform: duplicateSelected,
  },
  cut: {
    label: 'Cut',
    icon: Scissors,
    keys: ['Mod+X'],
    enabled: leavesAFrame,
    perform: (session) => {
      copyFrames(session);
      deleteSelected(session);
    },
  },
  copy: { label: 'Copy', icon: Copy, keys: ['Mod+C'], perform: copyFrames },
  paste: { label: 'Paste', icon: ClipboardPaste, keys: ['Mod+V'], enabled: canPaste, perform: pasteFrames },
  earlier: {
    label: 'Move earlier',
    icon: ArrowLeft,
    keys: ['Alt+ArrowLeft'],
    enabled: ({ selection }) => selection.value[0] > 0,
    perform: (session) => moveSelected(session, session.selection.value[0] - 1),
  },
  later: {
    label: 'Move later',
    icon: ArrowRight,
    keys: ['Alt+ArrowRight'],
    enabled: ({ selection, count }) => selection.value[0] + selection.value.length < count.value,
    perform: (session) => moveSelected(session, session.selection.value[0] + 1),
  },
  reverse: {
    label: 'Reverse',
    icon: Rewind,
    keys: ['Shift+R'],
    enabled: hasSeveralInScope,
    perform: (session) => session.editScope('reverse', reverseFrames),
  },
  boomerang: {
    label: 'Boomerang',
    icon: ArrowLeftRight,
    keys: ['Shift+B'],
    enabled: hasSeveralInScope,
    perform: (session) => session.editScope('boomerang', boomerang),
  },
} satisfies Actions;

/** Every way to bring frames in, as the Frames panel lists them. */
export const insertActions = {
  titleCard: { label: 'Title card', icon: Heading, keys: ['Shift+T'], perform: addTitleCard },
  files: insertFiles,
  project: { label: 'Project', icon: FolderInput, keys: ['Shift+I'], perform: opensDialog('insert') },
  camera: recordAction('camera', 'Camera', Camera),
  screen: recordAction('screen', 'Screen', Monitor),
} satisfies Actions;
