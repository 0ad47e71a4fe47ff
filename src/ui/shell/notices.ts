import { signal } from '@preact/signals';
import { messageOf } from '../controls/callouts.tsx';

export interface Notice {
  text: string;
  isError?: boolean;
  /** An error always stays until it is dismissed. */
  stays?: boolean;
  action?: { label: string; perform: () => void };
  /** The hash of the screen that it is about. It is shown on no other. */
  onlyAt?: string;
  /** Called when it goes without its action having been chosen. */
  onLapse?: () => void;
}

const SHOWN_MS = 5000;
const SHOWN_WITH_ACTION_MS = 10_000;

export const notices = signal<readonly Notice[]>([]);

function remove(notice: Notice): boolean {
  const shown = notices.peek();
  notices.value = shown.filter((other) => other !== notice);
  return shown.includes(notice);
}

export function dismiss(notice: Notice): void {
  if (remove(notice)) notice.onLapse?.();
}

export function accept(notice: Notice): void {
  if (remove(notice)) notice.action?.perform();
}

const isAstray = ({ onlyAt }: Notice): boolean => onlyAt !== undefined && onlyAt !== location.hash;

addEventListener('hashchange', () => notices.peek().filter(isAstray).forEach(dismiss));

/** Shows a short message over whichever screen is open. */
export function notify(notice: Notice): void {
  if (isAstray(notice)) return;
  for (const twin of notices.peek()) if (twin.text === notice.text && !twin.action) dismiss(twin);
  notices.value = [...notices.peek(), notice];
  if (!notice.isError && !notice.stays)
    setTimeout(() => dismiss(notice), notice.action ? SHOWN_WITH_ACTION_MS : SHOWN_MS);
}

/** `what` is a sentence that says what failed; the error says why. */
export function notifyError(what: string, error: unknown, retry?: () => void): void {
  notify({ text: `${what} ${messageOf(error)}`, isError: true, action: retry && { label: 'Retry', perform: retry } });
}
