import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { rangeOf, toggled } from '../../project/selection.ts';
import { outputSize, sceneOf } from '../../render/scene.ts';
import { scaled, scaleTo } from '../../render/sizes.ts';
import { SceneCanvas } from '../controls/scene-canvas.tsx';
import { useBitmaps } from '../controls/use-bitmaps.ts';
import { useSize } from '../controls/use-size.ts';
import type { EditorSession } from './editor-session.ts';
import type { Player } from './player.ts';

const CELL_PX = 96;
const THUMBNAIL = { width: 168, height: 112 };
const KEPT_BYTES = 12_000_000;

/** Only the frames in view are in the page, so its cost does not grow with the project. */
export function Filmstrip({ session, player }: { session: EditorSession; player: Player }): VNode {
  const strip = useRef<HTMLDivElement>(null);
  const anchor = useRef(0);
  const width = useSize(strip)?.width ?? 0;
  const [scrolled, setScrolled] = useState(0);
  const bitmaps = useBitmaps(KEPT_BYTES);
  const project = session.project.value;
  const count = project.frames.length;
  const current = Math.min(player.index.value, count - 1);
  const size = scaled(outputSize(project), Math.min(1, scaleTo('fit', outputSize(project), THUMBNAIL)));
  const inView = rangeOf(
    Math.min(count - 1, Math.floor(scrolled / CELL_PX)),
    Math.min(count - 1, Math.ceil((scrolled + width) / CELL_PX)),
  );

  useLayoutEffect(() => {
    const element = strip.current;
    if (element)
      element.scrollLeft = Math.min(
        current * CELL_PX,
        Math.max(element.scrollLeft, (current + 1) * CELL_PX - element.clientWidth),
      );
  }, [current]);

  const choose = (index: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void => {
    if (!shiftKey) anchor.current = index;
    session.selection.value =
      ctrlKey || metaKey
        ? toggled(session.selection.value, index)
        : rangeOf(Math.min(anchor.current, count - 1), index);
    player.show(index);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const target = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: count - 1 }[event.key];
    if (target !== undefined) choose(Math.min(count - 1, Math.max(0, target)), event);
    else if (event.key === 'a' && (event.ctrlKey || event.metaKey)) session.selection.value = rangeOf(0, count - 1);
    else return;
    event.preventDefault();
  };

  return (
    <div
      ref={strip}
      class="filmstrip"
      role="listbox"
      aria-label="Frames"
      aria-orientation="horizontal"
      aria-multiselectable
      aria-activedescendant={inView.includes(current) ? `frame-${current}` : undefined}
      tabIndex={0}
      style={{ '--strip-width': `${count * CELL_PX}px` }}
      onScroll={(event) => setScrolled(event.currentTarget.scrollLeft)}
      onKeyDown={onKeyDown}
    >
      {inView.map((index) => (
        // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the listbox has the focus and takes the keys
        <div
          key={index}
          id={`frame-${index}`}
          class="filmstrip-frame hint figures"
          role="option"
          aria-label={`Frame ${index + 1}, ${Math.round(project.frames[index].delay)} ms`}
          aria-posinset={index + 1}
          aria-setsize={count}
          aria-selected={session.selection.value.includes(index)}
          style={{ left: `${index * CELL_PX}px` }}
          onClick={(event) => choose(index, event)}
        >
          <SceneCanvas bitmaps={bitmaps} scene={sceneOf(project, index)} size={size} />
          {Math.round(project.frames[index].delay)} ms
        </div>
      ))}
    </div>
  );
}
