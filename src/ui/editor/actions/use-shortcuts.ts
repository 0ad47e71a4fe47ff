import { useLayoutEffect } from 'preact/hooks';
import type { EditorSession } from '../session/editor-session.ts';
import { type Action, isEnabled } from './action.ts';
import { ACTION_GROUPS } from './all-actions.ts';
import { frameActions } from './frame-actions.ts';
import { shortcutOf } from './keys.ts';
import { layerActions } from './layer-actions.ts';

const ACTIONS = Object.values(ACTION_GROUPS).flatMap((group) => Object.values(group));
const ON_LAYER: readonly Action[] = Object.values(layerActions);
const TYPED_IN = 'textarea, input:not([type="range"], [type="checkbox"], [type="color"])';
const PLAIN_KEY = /^(Shift\+)?(.|Space|Enter)$/;
/** The keys that a focused control needs for itself. */
const OWN_KEYS: Record<string, RegExp> = {
  'input[type="range"], .stage-scroll.pans': /^(Shift\+)?(Arrow|Page|Home|End)/,
  select: /^(?!Mod|Escape)/,
  'button:not(.box-body), input, a': /^Space$/,
};

function actionFor(session: EditorSession, shortcut: string, target: Element): Action | undefined {
  const bound = ACTIONS.filter(({ keys }) => keys?.includes(shortcut));
  // Delete and Duplicate mean the selected layer, unless the frames have the focus.
  const meansLayer = session.layer.value !== undefined && !target.closest('[role="listbox"]');
  return bound.find((action) => ON_LAYER.includes(action) === meansLayer) ?? bound.at(0);
}

const isCovered = (): boolean => document.querySelector('dialog[open], :popover-open') !== null;

/** A key can remove or disable the control that had the focus. What is being worked on then takes it. */
function keepFocus(): void {
  if (isCovered()) return;
  const box = document.querySelector<HTMLElement>('.box-body');
  const frames = document.querySelector<HTMLElement>('[role="listbox"]');
  const lost = document.activeElement?.matches(box ? 'body, :disabled, h1, h2' : 'body, :disabled');
  if (lost) (box ?? frames)?.focus({ preventScroll: true });
}

/** Makes every action's keys work, anywhere in the editor. */
export function useShortcuts(session: EditorSession): void {
  useLayoutEffect(() => {
    /** Space after a click means Play, not that button again. */
    let clicked: Element | null = null;
    /** Frames were copied, and the user has not been to another window since. */
    let copiedLast = false;
    const onBlur = (): void => {
      copiedLast = false;
    };
    const onPaste = (event: ClipboardEvent): void => {
      const bringsFiles = Boolean(event.clipboardData?.files.length) && !copiedLast;
      if (bringsFiles || isCovered() || document.activeElement?.matches(TYPED_IN)) return;
      event.preventDefault();
      frameActions.paste.perform(session);
    };
    const onClick = (event: MouseEvent): void => {
      clicked = event.detail > 0 ? (event.target as Element).closest('button') : null;
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      // A browser's autofill sends events with no key.
      if (event.defaultPrevented || event.isComposing || !event.key || isCovered()) return;
      const target = event.target as HTMLElement;
      const shortcut = shortcutOf(event);
      if (event.key === 'Tab') clicked = null;
      const typing = target.matches(TYPED_IN);
      if (typing && shortcut === 'Escape') {
        target.blur();
        return;
      }
      if (!typing && PLAIN_KEY.test(shortcut) && session.player.proceed()) {
        event.preventDefault();
        return;
      }
      const isOwn = Object.entries(OWN_KEYS).some(([control, keys]) => target.matches(control) && keys.test(shortcut));
      const action = actionFor(session, shortcut, target);
      if (!action || (typing && !action.whileTyping) || (isOwn && target !== clicked)) return;
      // Only the paste event can tell whether the system's clipboard has a file.
      if (action === frameActions.paste) return;
      copiedLast ||= action === frameActions.copy || action === frameActions.cut;
      event.preventDefault();
      if (typing && target instanceof HTMLInputElement) {
        // Leaving the field applies what was typed, so that the action sees it.
        target.blur();
        target.focus();
      }
      if (isEnabled(action, session)) action.perform(session);
    };
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener('click', onClick, { signal });
    addEventListener('keydown', onKeyDown, { signal });
    addEventListener('keyup', keepFocus, { signal });
    addEventListener('blur', onBlur, { signal });
    addEventListener('paste', onPaste, { signal, capture: true });
    return () => listening.abort();
  }, [session]);
}
