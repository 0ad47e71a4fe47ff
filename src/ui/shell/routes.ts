import { signal } from '@preact/signals';
import type { SourceKind } from '../../capture/source-kind.ts';

export type Route = { screen: 'gallery' } | { screen: 'recorder'; kind: SourceKind } | { screen: 'editor'; id: string };

export const recorderHash = (kind: SourceKind): string => `#/record/${kind}`;
export const editorHash = (id: string): string => `#/project/${id}`;

function routeOf(hash: string): Route {
  const [, first, second] = hash.split('/');
  if (first === 'record' && (second === 'camera' || second === 'screen')) return { screen: 'recorder', kind: second };
  return first === 'project' && second ? { screen: 'editor', id: second } : { screen: 'gallery' };
}

export const route = signal<Route>(routeOf(location.hash));

addEventListener('hashchange', () => {
  route.value = routeOf(location.hash);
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
