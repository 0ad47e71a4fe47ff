import { render, type VNode } from 'preact';
import { Button } from '../controls/button.tsx';
import { notifyError } from '../shell/notices.ts';
import { mainButton, secondButton } from './recorder-actions.ts';
import type { RecordingSession } from './recording-session.ts';
import { Tally } from './tally.tsx';

export const canFloat = (): boolean => 'documentPictureInPicture' in window;

function FloatingControls({ session }: { session: RecordingSession }): VNode {
  return (
    <main class="floating-controls">
      <Tally session={session} />
      <Button {...secondButton(session)} iconOnly />
      <Button {...mainButton(session)} iconOnly class="record-button" />
    </main>
  );
}

/** Opens a small window that stays on top, until the recording ends. Needs a tap. */
export async function floatControls(session: RecordingSession): Promise<void> {
  try {
    const floating = await documentPictureInPicture.requestWindow({ width: 340, height: 84 });
    for (const { href } of document.styleSheets) {
      if (href)
        floating.document.head.append(
          Object.assign(floating.document.createElement('link'), { rel: 'stylesheet', href }),
        );
    }
    render(<FloatingControls session={session} />, floating.document.body);
    const stopWatching = session.phase.subscribe(
      (phase) => phase !== 'recording' && phase !== 'paused' && floating.close(),
    );
    floating.addEventListener('pagehide', () => {
      stopWatching();
      render(null, floating.document.body);
    });
  } catch (error) {
    notifyError('The floating controls could not be opened. The recording goes on.', error);
  }
}
