import { effect } from '@preact/signals';
import { useLayoutEffect } from 'preact/hooks';
import type { EditorSession } from '../editor/session/editor-session.ts';
import { draft, openSession } from './import-state.ts';

/** Makes the session the target of drops and pastes, and feeds it the frames of its import as they arrive. */
export function useImports(session: EditorSession): void {
  useLayoutEffect(() => {
    openSession.value = session;
    const stopFollowing = effect(() => {
      const arrived = draft.value;
      if (!session.importing.value || arrived?.entry.id !== session.autosave.entry.value.id) return;
      if (arrived.project !== session.project.peek()) session.showUnsaved(arrived.project);
    });
    return () => {
      stopFollowing();
      if (openSession.value === session) openSession.value = undefined;
    };
  }, [session]);
}
