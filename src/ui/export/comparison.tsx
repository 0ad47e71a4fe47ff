import { proxy } from 'comlink';
import type { VNode } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { EXPORT_FORMATS } from '../../formats/export-formats.ts';
import { runInWorker } from '../../jobs/pool/pool.ts';
import { lengthOf } from '../../project/project.ts';
import { Problem } from '../controls/callouts.tsx';
import { SceneCanvas } from '../controls/scene-canvas.tsx';
import { SliderField } from '../controls/slider-field.tsx';
import { useBitmaps } from '../controls/use-bitmaps.ts';
import type { FinishedExport } from './use-export.ts';

const KEPT_BYTES = 32_000_000;
/** Past the first frame, which encoders spend most on, and early enough to be decoded at once. */
const FIRST_SHOWN = 12;

interface StillProps {
  finished: FinishedExport;
  /** Milliseconds. */
  time: number;
}

function VideoStill({ finished, time }: StillProps): VNode {
  const video = useRef<HTMLVideoElement>(null);
  useLayoutEffect(() => {
    if (video.current) video.current.currentTime = time / 1000;
  }, [time]);
  return <video ref={video} src={finished.url} aria-label="The result" muted playsInline preload="auto" />;
}

function ImageStill({ finished: { blob, plan }, time }: StillProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [error, setError] = useState<unknown>();
  useEffect(() => {
    const wanted = new AbortController();
    runInWorker((api, alive) => api.frameOfFile(blob, time, proxy(alive)), wanted.signal).then(
      (bitmap) => canvas.current?.getContext('bitmaprenderer')?.transferFromImageBitmap(bitmap),
      (cause: unknown) => wanted.signal.aborted || setError(cause),
    );
    return () => wanted.abort();
  }, [blob, time]);
  if (error !== undefined) return <Problem error={error} />;
  return <canvas ref={canvas} {...plan.size} role="img" aria-label="The result" />;
}

/** One frame of the project and of the file, pixel for pixel, on either side of a line. */
export function Comparison({ finished }: { finished: FinishedExport }): VNode {
  const { shots, size, format } = finished.plan;
  const bitmaps = useBitmaps(KEPT_BYTES);
  const splitId = useId();
  const [split, setSplit] = useState(50);
  const [position, setPosition] = useState(Math.min(FIRST_SHOWN, Math.ceil(shots.length / 2)));
  const [scrolled, setScrolled] = useState(0);
  const viewport = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const element = viewport.current;
    element?.scrollTo((size.width - element.clientWidth) / 2, (size.height - element.clientHeight) / 2);
  }, []);
  const shot = shots[position - 1];
  const Still = EXPORT_FORMATS[format].playsIn === 'video' ? VideoStill : ImageStill;
  // The line divides the part that is in view.
  const line = `calc(${scrolled}px + min(${size.width}px, 100cqw) * ${split / 100})`;
  return (
    <div class="comparison">
      <div class="export-stage">
        <section
          ref={viewport}
          class="comparison-window"
          aria-label="Comparison at 100%"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
          tabIndex={0}
          onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollLeft)}
        >
          <div class="comparison-pair checkered" style={{ width: `${size.width}px`, height: `${size.height}px` }}>
            <Still finished={finished} time={lengthOf(shots.slice(0, position - 1)) + shot.delay / 2} />
            <div class="comparison-original checkered" style={{ width: line }}>
              <SceneCanvas bitmaps={bitmaps} scene={shot.scene} size={size} label="The original" />
            </div>
          </div>
        </section>
        <span class="comparison-tag">Original</span>
        <span class="comparison-tag">Result</span>
      </div>
      <div class="field-row">
        <div class="field">
          <label for={splitId}>Original or result</label>
          <input
            id={splitId}
            type="range"
            value={split}
            onInput={({ currentTarget }) => setSplit(currentTarget.valueAsNumber)}
          />
        </div>
        <SliderField label="Frame" value={position} min={1} max={shots.length} onChange={setPosition} />
      </div>
    </div>
  );
}
