import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import type { StoredProject } from '../../storage/projects.ts';
import type { EditorSession } from '../editor/session/editor-session.ts';

export interface ImportOptions {
  /** Inserts the frames after its selection, instead of making a project. */
  into?: EditorSession;
  /** Asks how to cut a picture even if it does not look like a sprite sheet. */
  asSheet?: boolean;
}

/** A project that the editor shows while it is being read. It is stored only once it is whole. */
export interface Draft extends StoredProject {
  /** From 0 to 1. */
  done: number;
  cancel(): void;
}

export const draft = signal<Draft | undefined>(undefined);

/** The project that a drop or a paste goes into. */
export const openSession = signal<EditorSession | undefined>(undefined);

export const shownDialog = signal<VNode | undefined>(undefined);

/** Shows a dialog until it calls `answer`. */
export function ask<Answer>(dialog: (answer: (value?: Answer) => void) => VNode): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    shownDialog.value = dialog((value) => {
      shownDialog.value = undefined;
      resolve(value);
    });
  });
}
