import { Aperture, Circle, Pause, Play, Square, X } from 'lucide-preact';
import { whyUnavailable } from '../../capture/source-errors.ts';
import type { ButtonProps } from '../controls/button.tsx';
import type { RecordingSession } from './recording-session.ts';

/** The second half of a double click would meet the button that the first half brought up. */
function once(action: () => Promise<unknown>): (event: MouseEvent) => void {
  return ({ detail }) => void (detail < 2 && action());
}

/** One button throughout, so that it keeps the focus from Start to Stop. */
export function mainButton(session: RecordingSession): ButtonProps {
  const phase = session.phase.value;
  if (phase === 'idle')
    return {
      label: 'Start recording',
      icon: Circle,
      disabled: whyUnavailable(session.kind) !== undefined,
      onClick: () => void session.start(),
    };
  if (phase === 'preparing' || phase === 'starting')
    return { label: 'Cancel', icon: X, onClick: once(() => session.discard()) };
  return phase === 'saving'
    ? { label: 'Saving…', disabled: true }
    : { label: 'Stop recording', icon: Square, onClick: once(() => session.stop()) };
}

export function secondButton(session: RecordingSession): ButtonProps {
  if (session.settings.value.mode === 'stop-motion')
    return { label: 'Take frame', icon: Aperture, onClick: () => session.snap() };
  const paused = session.phase.value === 'paused';
  return { label: paused ? 'Resume' : 'Pause', icon: paused ? Play : Pause, onClick: () => session.togglePause() };
}
