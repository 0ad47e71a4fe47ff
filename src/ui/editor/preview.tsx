import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { outputSize, sceneOf } from '../../render/scene.ts';
import { scaled, scaleTo } from '../../render/sizes.ts';
import { Warning } from '../controls/callouts.tsx';
import { SceneCanvas } from '../controls/scene-canvas.tsx';
import { useBitmaps } from '../controls/use-bitmaps.ts';
import { useSize } from '../controls/use-size.ts';
import type { EditorSession } from './editor-session.ts';
import type { Player } from './player.ts';

const KEPT_BYTES = 32_000_000;

export function Preview({ session, player }: { session: EditorSession; player: Player }): VNode {
  const stage = useRef<HTMLDivElement>(null);
  const room = useSize(stage);
  const bitmaps = useBitmaps(KEPT_BYTES);
  const [damaged, setDamaged] = useState(false);
  const project = session.project.value;
  const index = Math.min(player.index.value, project.frames.length - 1);
  const whole = outputSize(project);
  const zoom = room ? scaleTo('fit', whole, room) : 0;
  const size = scaled(whole, Math.min(1, zoom * devicePixelRatio));
  const ahead = player.playing.value
    ? [1, 2].map((step) => ({ scene: sceneOf(project, (index + step) % project.frames.length), size }))
    : [];
  return (
    <div ref={stage} class="preview">
      {zoom > 0 && (
        <div class="checkered" style={{ width: `${whole.width * zoom}px`, height: `${whole.height * zoom}px` }}>
          <SceneCanvas
            bitmaps={bitmaps}
            scene={sceneOf(project, index)}
            size={size}
            ahead={ahead}
            label="Preview"
            onDrawn={setDamaged}
          />
        </div>
      )}
      {damaged && (
        <Warning>
          The stored picture of frame {index + 1} is damaged, so the one before stands in for it. The other frames are
          unharmed.
        </Warning>
      )}
    </div>
  );
}
