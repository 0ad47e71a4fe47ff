const APPLE = /Mac|iPhone|iPad/.test(navigator.platform);
const KEY_NAMES: Record<string, string> = {
  Mod: APPLE ? '⌘' : 'Ctrl',
  Alt: APPLE ? '⌥' : 'Alt',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  Plus: '+',
  PageUp: 'Page Up',
  PageDown: 'Page Down',
};
const SPELLED: Record<string, string> = { ' ': 'Space', '+': 'Plus' };

/** Such as `Mod+Shift+Z`. A sign is named by itself, whichever keys it takes to type it. */
export function shortcutOf(event: KeyboardEvent): string {
  // On a keyboard of another script, a letter is known by its place.
  const latin = /^\P{ASCII}$/u.test(event.key) ? event.code.match(/^Key(.)$/)?.[1] : undefined;
  const key = latin ?? (event.key.length === 1 ? event.key.toUpperCase() : event.key);
  const isSign = /^[^A-Z ]$/.test(key);
  const typedWithAltGraph = isSign && event.getModifierState('AltGraph');
  return [
    (event.ctrlKey || event.metaKey) && !typedWithAltGraph && 'Mod',
    event.altKey && !typedWithAltGraph && 'Alt',
    event.shiftKey && !isSign && 'Shift',
    SPELLED[key] ?? key,
  ]
    .filter(Boolean)
    .join('+');
}

/** The keys of a shortcut as they are printed on this device's keyboard. */
export function keyCapsOf(shortcut: string): string[] {
  return shortcut.split('+').map((key) => KEY_NAMES[key] ?? key);
}

export function ariaShortcutOf(shortcut: string): string {
  return shortcut.replace('Mod', APPLE ? 'Meta' : 'Control');
}
