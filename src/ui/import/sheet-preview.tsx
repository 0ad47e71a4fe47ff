import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Pixels } from '../../animation/frame.ts';
import { cellAt, cellCount, type SheetGrid } from '../../formats/sheet/grid.ts';

/** More outlines than this would only be a grey blur. */
const MAX_OUTLINES = 4096;
const SHORTEST_PREVIEW_DELAY_MS = 20;

function outlinesOf(grid: SheetGrid): string {
  const cells = Array.from({ length: Math.min(MAX_OUTLINES, cellCount(grid)) }, (_, index) => cellAt(grid, index));
  return cells.map(({ left, top, width, height }) => `M${left} ${top}h${width}v${height}h${-width}z`).join('');
}

/** The sheet with its cells outlined, above the animation that they make. */
export function SheetPreview({ pixels, grid, delay }: { pixels: Pixels; grid: SheetGrid; delay: number }): VNode {
  const { width, height } = pixels;
  const sheet = useRef<HTMLCanvasElement>(null);
  const cell = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const data = pixels.data as Uint8ClampedArray<ArrayBuffer>;
    sheet.current?.getContext('2d')?.putImageData(new ImageData(data, width, height), 0, 0);
  }, [pixels]);
  useLayoutEffect(() => {
    const context = cell.current?.getContext('2d');
    let index = 0;
    const showNext = (): void => {
      context?.clearRect(0, 0, grid.cell.width, grid.cell.height);
      if (!sheet.current || cellCount(grid) === 0) return;
      const { left, top } = cellAt(grid, index++ % cellCount(grid));
      context?.drawImage(sheet.current, -left, -top);
    };
    showNext();
    const timer = setInterval(showNext, Math.max(SHORTEST_PREVIEW_DELAY_MS, delay));
    return () => clearInterval(timer);
  }, [grid, delay]);
  return (
    <>
      <div class="import-stage checkered">
        <canvas ref={sheet} {...{ width, height }} />
        <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label="The sheet and its cells">
          <path d={outlinesOf(grid)} />
        </svg>
      </div>
      <div class="import-stage sheet-cell checkered">
        <canvas ref={cell} {...grid.cell} role="img" aria-label="Preview" />
      </div>
    </>
  );
}
