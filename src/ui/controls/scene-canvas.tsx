import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { BitmapRequest, Bitmaps } from '../../jobs/editing/bitmaps.ts';

interface SceneCanvasProps extends BitmapRequest {
  bitmaps: Bitmaps;
  /** What is likely to be shown next. */
  ahead?: readonly BitmapRequest[];
  /** Without one, the picture is hidden from screen readers. */
  label?: string;
  onDrawn?: (damaged: boolean) => void;
}

/** Shows a scene. The picture before stays until the new one is ready. */
export function SceneCanvas({ bitmaps, scene, size, ahead, label, onDrawn }: SceneCanvasProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    bitmaps.show(
      canvas,
      { scene, size },
      ({ data, width, height, damaged }) => {
        const element = canvas.current;
        if (!element) return;
        if (element.width !== width) element.width = width;
        if (element.height !== height) element.height = height;
        element.getContext('2d')?.putImageData(new ImageData(data as Uint8ClampedArray<ArrayBuffer>, width), 0, 0);
        onDrawn?.(damaged);
      },
      ahead,
    );
  }, [bitmaps, JSON.stringify([scene, size]), ahead?.length]);
  useLayoutEffect(() => () => bitmaps.forget(canvas), [bitmaps]);
  return <canvas ref={canvas} {...(label ? { role: 'img', 'aria-label': label } : { 'aria-hidden': true })} />;
}
