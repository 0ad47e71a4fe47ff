import {
  ChevronsLeft,
  ChevronsRight,
  type LucideIcon,
  Play,
  SkipBack,
  SkipForward,
  SquareCheckBig,
  SquareDashedMousePointer,
  StepBack,
  StepForward,
} from 'lucide-preact';
import type { EditorSession } from '../session/editor-session.ts';
import type { Action, Actions } from './action.ts';

const PAGE_FRAMES = 10;

type Target = (index: number, count: number) => number;

function goesTo(label: string, icon: LucideIcon, key: string, target: Target, how?: 'range'): Action {
  const perform = (session: EditorSession): void =>
    session.choose(target(session.player.index.value, session.count.value), how);
  return { label, icon, keys: [key], perform };
}

export const selectionActions = {
  play: { label: 'Play or pause', icon: Play, keys: ['Space', 'K'], perform: ({ player }) => player.toggle() },
  previous: goesTo('Previous frame', StepBack, 'ArrowLeft', (index) => index - 1),
  next: goesTo('Next frame', StepForward, 'ArrowRight', (index) => index + 1),
  pageBack: goesTo('Ten frames back', ChevronsLeft, 'PageUp', (index) => index - PAGE_FRAMES),
  pageOn: goesTo('Ten frames on', ChevronsRight, 'PageDown', (index) => index + PAGE_FRAMES),
  first: goesTo('First frame', SkipBack, 'Home', () => 0),
  last: goesTo('Last frame', SkipForward, 'End', (_, count) => count - 1),
  extendBack: goesTo('Select backwards', StepBack, 'Shift+ArrowLeft', (index) => index - 1, 'range'),
  extendOn: goesTo('Select forwards', StepForward, 'Shift+ArrowRight', (index) => index + 1, 'range'),
  extendToFirst: goesTo('Select to the start', SkipBack, 'Shift+Home', () => 0, 'range'),
  extendToLast: goesTo('Select to the end', SkipForward, 'Shift+End', (_, count) => count - 1, 'range'),
  range: {
    label: 'Select a range',
    icon: SquareDashedMousePointer,
    pressed: ({ view }) => view.selectingRange.value,
    perform: ({ view }) => {
      view.selectingRange.value = !view.selectingRange.value;
    },
  },
  all: {
    label: 'Select all',
    icon: SquareCheckBig,
    keys: ['Mod+A'],
    perform: ({ selection, everyFrame }) => {
      selection.value = everyFrame.value;
    },
  },
} satisfies Actions;
