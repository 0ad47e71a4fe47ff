import type { VNode } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { messageOf, Problem } from '../controls/callouts.tsx';
import { Gallery } from '../gallery/gallery.tsx';
import { DraftProgress } from '../import/draft-progress.tsx';
import { ImportLayer } from '../import/import-layer.tsx';
import { NoticeList } from './notice-list.tsx';
import { onDemand } from './on-demand.tsx';
import { type Route, route } from './routes.ts';
import { TaskDialog } from './tasks.tsx';

const RecorderScreen = onDemand(async () => (await import('../recorder/recorder-screen.tsx')).RecorderScreen);
const EditorScreen = onDemand(async () => (await import('../editor/editor-screen.tsx')).EditorScreen);

function Screen({ at }: { at: Route }): VNode {
  const [error, retry] = useErrorBoundary((caught) => console.error(caught));
  if (error) {
    return (
      <main class="lone-message">
        <Problem
          error={`This screen ran into a fault (${messageOf(error)}). Your projects are saved.`}
          onRetry={retry}
        />
        <a href="#/">Back to the gallery</a>
      </main>
    );
  }
  if (at.screen === 'recorder') return <RecorderScreen kind={at.kind} />;
  return at.screen === 'editor' ? <EditorScreen id={at.id} /> : <Gallery />;
}

export function App(): VNode {
  const at = route.value;
  return (
    <>
      <Screen key={JSON.stringify(at)} at={at} />
      <ImportLayer />
      <TaskDialog />
      {/* The recorder's and the editor's controls are at the bottom. */}
      <NoticeList place={at.screen === 'gallery' ? 'bottom' : 'top'}>
        <DraftProgress />
      </NoticeList>
    </>
  );
}
