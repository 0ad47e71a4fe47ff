import { signal } from '@preact/signals';
import type { SourceKind } from '../../capture/source-kind.ts';

export type Route = { screen: 'gallery' } | { screen: 'recorder'; kind: SourceKind } | { screen: 'editor'; id: string };

const DOUBLE_TAP_MS = 500;

export const recorderHash = (kind: SourceKind): string => `#/record/${kind}`;
export const editorHash = (id: string): string => `#/project/${id}`;

function routeOf(hash: string): Route {
  const [, first, second] = hash.split('/');
  if (first === 'record' && (second === 'camera' || second === 'screen')) return { screen: 'recorder', kind: second };
  return first === 'project' && second ? { screen: 'editor', id: second } : { screen: 'gallery' };
}

export const route = signal<Route>(routeOf(location.hash));

/** The second half of a double tap was not meant for the screen that the first half opened. */
function ignoreRestOfDoubleTap(): void {
  const ignore = (event: MouseEvent): void => {
    if (event.detail < 2) return;
    event.stopPropagation();
    event.preventDefault();
  };
  addEventListener('click', ignore, { capture: true, once: true, signal: AbortSignal.timeout(DOUBLE_TAP_MS) });
}

addEventListener('hashchange', () => {
  route.value = routeOf(location.hash);
  ignoreRestOfDoubleTap();
});

export function goTo(hash: string): void {
  location.hash = hash;
}

/** For a screen that Back should not return to. */
export function replaceWith(hash: string): void {
  location.replace(hash);
}

/** Goes back if the gallery is behind, so that the history does not fill with visits to it. */
export function goToGallery(): void {
  const behind = window.navigation?.entries()[(navigation.currentEntry?.index ?? 0) - 1];
  if (behind?.sameDocument && behind.url && routeOf(new URL(behind.url).hash).screen === 'gallery') history.back();
  else goTo('#/');
}
