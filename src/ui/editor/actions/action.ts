import type { LucideIcon } from 'lucide-preact';
import type { EditorSession } from '../session/editor-session.ts';
import type { DialogName } from '../session/editor-view.ts';

/** One thing that the editor can do. Its buttons, its shortcut and its line in the help all come from here. */
export interface Action {
  label: string;
  icon: LucideIcon;
  /** As `shortcutOf` spells them. `Mod` is Ctrl, or ⌘ on Apple's devices. */
  keys?: readonly string[];
  /** Its keys work while a field is being typed in. */
  whileTyping?: boolean;
  enabled?: (session: EditorSession) => boolean;
  /** Its tooltip, where that can say more than the label. */
  hint?: (session: EditorSession) => string;
  /** Makes its button a toggle. */
  pressed?: (session: EditorSession) => boolean;
  perform: (session: EditorSession) => unknown;
}

export type Actions = Record<string, Action>;

export function isEnabled(action: Action, session: EditorSession): boolean {
  return action.enabled?.(session) ?? true;
}

export const hasSeveralInScope = ({ scope }: EditorSession): boolean => scope.value.length > 1;

export const isImported = ({ importing }: EditorSession): boolean => !importing.value;

export const opensDialog =
  (name: DialogName) =>
  ({ player, view }: EditorSession): void => {
    player.pause();
    view.dialog.value = name;
  };
