import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** Names the screen, in the window's title too, and takes the focus so that a screen reader says where one is. */
export function ScreenTitle({ title }: { title: string }): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => heading.current?.focus({ preventScroll: true }), []);
  useLayoutEffect(() => {
    document.title = title === 'Looplet' ? title : `${title} – Looplet`;
  }, [title]);
  return (
    <h1 ref={heading} tabIndex={-1} dir="auto">
      {title}
    </h1>
  );
}
