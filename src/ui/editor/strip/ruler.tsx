import './playhead.css';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { type StripLayout, ticksIn } from '../../../project/view/strip-layout.ts';
import type { WithSession } from '../session/editor-session.ts';
import { playheadOn, scrubWith } from './scrubbing.ts';
import './ruler.css';

interface RulerProps extends WithSession {
  layout: StripLayout;
  pixelsPerMs: number;
  /** The stretch in view. */
  from: number;
  to: number;
}

function timeLabel(milliseconds: number): string {
  const seconds = Number(((milliseconds % 60_000) / 1000).toFixed(3));
  if (milliseconds < 60_000) return `${seconds} s`;
  return `${Math.floor(milliseconds / 60_000)}:${seconds < 10 ? 0 : ''}${seconds}`;
}

function Playhead({ session, layout }: Pick<RulerProps, 'session' | 'layout'>): VNode {
  const line = useRef<HTMLElement>(null);
  const x = playheadOn(session, layout);
  // While playing, the view turns a page whenever the playhead leaves it.
  useLayoutEffect(() => {
    const strip = line.current?.closest('.frame-strip');
    if (strip && session.player.playing.value && (x < strip.scrollLeft || x > strip.scrollLeft + strip.clientWidth))
      strip.scrollLeft = x;
  }, [x]);
  return <i ref={line} class="playhead" style={{ left: `${x}px` }} />;
}

/** For pointers. With a keyboard the playhead is moved from frame to frame. */
export function Ruler({ session, layout, pixelsPerMs, from, to }: RulerProps): VNode {
  const scrub = (press: PointerEvent): void => {
    const ruler = press.currentTarget as HTMLElement;
    scrubWith(session, press, (clientX) => layout.placeAt(clientX - ruler.getBoundingClientRect().left));
  };
  return (
    <div class="ruler figures" aria-hidden="true" style={{ width: `${layout.width}px` }} onPointerDown={scrub}>
      {ticksIn(from, Math.min(to, layout.width), pixelsPerMs).map((time) => (
        <span key={time} style={{ left: `${time * pixelsPerMs}px` }}>
          {timeLabel(time)}
        </span>
      ))}
      <Playhead session={session} layout={layout} />
    </div>
  );
}
