import {
  ArrowLeftToLine,
  ArrowRightToLine,
  CopyMinus,
  Infinity as Endless,
  FastForward,
  Hourglass,
  type LucideIcon,
  Minus,
  Plus,
  Rabbit,
  RotateCcw,
  Rows3,
  Scissors,
  Spline,
  Timer,
  TrendingDown,
  TrendingUp,
  Turtle,
} from 'lucide-preact';
import { trim } from '../../../project/edits/frames.ts';
import { keepEveryNth, removeDuplicates, resample, shortenPauses } from '../../../project/edits/thinning.ts';
import { addDelay, changeSpeed, type Easing, ease } from '../../../project/edits/timing.ts';
import { lengthOf, type Project } from '../../../project/project.ts';
import { rangeOf, type Selection } from '../../../project/selection.ts';
import type { Likeness } from '../../../render/analysis/repeats.ts';
import { formatLength, plural } from '../../controls/units.ts';
import { notify } from '../../shell/notices.ts';
import type { EditorSession } from '../session/editor-session.ts';
import { toolSettings } from '../session/editor-view.ts';
import { type Action, type Actions, hasSeveralInScope } from './action.ts';
import { analyse } from './analyse.ts';

const HOLD_MS = 1000;
const SPEED_STEP = 1.25;

/** Keeps `first` to `last`, counted among the frames as they are now, and shows one end of what is left. */
export function trimTo(
  session: EditorSession,
  first: number,
  last: number,
  shown: 'first' | 'last',
  gesture?: symbol,
): void {
  const offset = session.project.value.trimmed.before.length;
  session.edit('trim', (project) => trim(project, offset + first, offset + last), gesture);
  session.choose(shown === 'first' ? 0 : session.count.value - 1);
}

function findSmoothLoop(session: EditorSession): Promise<void> {
  return analyse(
    session,
    'Looking for a smooth loop',
    (api, project, onDone) => api.findSmoothLoop(project, onDone),
    (loop) => {
      if (!loop) return notify({ text: 'There are too few frames to find a loop in.' });
      trimTo(session, loop.first, loop.last, 'first');
      session.player.toggle();
      notify({
        text: `Frames ${loop.first + 1} to ${loop.last + 1} loop best. Drag the handles or undo to change it.`,
      });
    },
  );
}

export const trimActions = {
  start: {
    label: 'Start here',
    icon: ArrowLeftToLine,
    keys: ['I'],
    enabled: ({ player }) => player.playing.value || player.index.value > 0,
    perform: (session) => trimTo(session, session.player.index.value, session.count.value - 1, 'first'),
  },
  end: {
    label: 'End here',
    icon: ArrowRightToLine,
    keys: ['O'],
    enabled: ({ player, count }) => player.playing.value || player.index.value < count.value - 1,
    perform: (session) => trimTo(session, 0, session.player.index.value, 'last'),
  },
  toSelection: {
    label: 'Keep selected',
    icon: Scissors,
    keys: ['Shift+M'],
    enabled: ({ selection, count }) => selection.value.length > 1 && selection.value.length < count.value,
    perform: (session) => trimTo(session, session.selection.value[0], session.selection.value.at(-1) ?? 0, 'first'),
  },
  reset: {
    label: 'Reset trim',
    icon: RotateCcw,
    enabled: ({ project }) => project.value.trimmed.before.length + project.value.trimmed.after.length > 0,
    perform: (session) => trimTo(session, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY, 'first'),
  },
  smoothLoop: {
    label: 'Find a smooth loop',
    icon: Endless,
    enabled: ({ count }) => count.value > 2,
    perform: findSmoothLoop,
  },
} satisfies Actions;

/** Makes an edit that leaves fewer frames, says what it did, and keeps the same stretch selected. */
function thin(session: EditorSession, scope: Selection, change: (project: Project) => Project, none: string): void {
  const before = session.project.value.frames;
  const wasSelected = scope === session.selection.value;
  if (!session.edit('fewer frames', change)) {
    notify({ text: none });
    return;
  }
  const after = session.project.value.frames;
  const removed = before.length - after.length;
  if (wasSelected) session.select(rangeOf(scope[0], scope[scope.length - 1] - removed));
  const [was, now] = [before, after].map((frames) => formatLength(lengthOf(frames)));
  const length = was === now ? `The length is still ${now}.` : `The length went from ${was} to ${now}.`;
  notify({ text: removed > 0 ? `Removed ${plural(removed, 'frame')}. ${length}` : length });
}

function thinRepeats(
  session: EditorSession,
  likeness: Likeness,
  change: (project: Project, scope: Selection, repeats: Set<number>) => Project,
  none: string,
): Promise<void> {
  const scope = session.scope.value;
  return analyse(
    session,
    'Comparing frames',
    (api, project, onDone) => api.findRepeats(project, scope, likeness, onDone),
    (repeats) => thin(session, scope, (project) => change(project, scope, new Set(repeats)), none),
  );
}

function thinsBy(change: typeof resample, setting: 'nth' | 'rateCap'): Action['perform'] {
  return (session) => {
    const scope = session.scope.value;
    thin(session, scope, (project) => change(project, scope, toolSettings.value[setting]), 'No frame had to go.');
  };
}

function easeAction(easing: Easing, label: string, icon: LucideIcon): Action {
  return {
    label,
    icon,
    enabled: hasSeveralInScope,
    perform: (session) => session.editScope('ease', (project, scope) => ease(project, scope, easing)),
  };
}

function holdAction(label: string, end: 0 | -1): Action {
  const perform = (session: EditorSession): void => {
    const index = session.scope.value.at(end) ?? 0;
    session.edit('hold', (project) => addDelay(project, [index], HOLD_MS));
    session.scrub(index);
  };
  return { label, icon: Hourglass, perform };
}

const changesSpeed = (factor: number) => (session: EditorSession) =>
  session.editScope('speed', (project, scope) => changeSpeed(project, scope, factor));

/** Refuses a step that would leave a frame with no delay. */
export function stepDelays(session: EditorSession, frames: Selection, sign: 1 | -1): void {
  const shortest = frames.reduce(
    (least, index) => Math.min(least, session.project.value.frames[index].delay),
    Infinity,
  );
  const amount = sign * toolSettings.value.delayStep;
  if (shortest + amount > 0) session.edit('delay', (project) => addDelay(project, frames, amount));
  else notify({ text: `A frame of ${Math.round(shortest)} ms cannot be ${-amount} ms shorter.` });
}

export const timingActions = {
  faster: { label: 'Faster', icon: Rabbit, keys: [']'], perform: changesSpeed(SPEED_STEP) },
  slower: { label: 'Slower', icon: Turtle, keys: ['['], perform: changesSpeed(1 / SPEED_STEP) },
  longer: {
    label: 'Lengthen the selected delays',
    icon: Plus,
    keys: ['Plus', '='],
    perform: (session) => stepDelays(session, session.selection.value, 1),
  },
  shorter: {
    label: 'Shorten the selected delays',
    icon: Minus,
    keys: ['-'],
    perform: (session) => stepDelays(session, session.selection.value, -1),
  },
  easeIn: easeAction('in', 'Ease in', TrendingUp),
  easeOut: easeAction('out', 'Ease out', TrendingDown),
  easeBoth: easeAction('both', 'Ease both', Spline),
  holdFirst: holdAction('Hold first', 0),
  holdLast: holdAction('Hold last', -1),
  shortenPauses: {
    label: 'Shorten pauses',
    icon: FastForward,
    keys: ['Shift+P'],
    perform: (session) => {
      const cap = toolSettings.value.pauseCap;
      const none = `Nothing stands still for more than ${cap} ms.`;
      return thinRepeats(session, 'loose', (...found) => shortenPauses(...found, cap), none);
    },
  },
  removeDuplicates: {
    label: 'Remove duplicates',
    icon: CopyMinus,
    keys: ['Shift+D'],
    enabled: hasSeveralInScope,
    perform: (session) => thinRepeats(session, 'strict', removeDuplicates, 'No frame looks like the one before it.'),
  },
  keepNth: { label: 'Thin out', icon: Rows3, enabled: hasSeveralInScope, perform: thinsBy(keepEveryNth, 'nth') },
  capRate: { label: 'Limit the rate', icon: Timer, enabled: hasSeveralInScope, perform: thinsBy(resample, 'rateCap') },
} satisfies Actions;
