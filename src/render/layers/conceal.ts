import type { Pixels } from '../../animation/frame.ts';
import { mapRect, type Rect, touchedPixels, wholeOf } from '../../project/rect.ts';
import { cutOut, fillRect, paste } from '../pixels/compose.ts';
import { nearest } from '../pixels/rearrange.ts';
import type { Resizer } from '../pixels/resizer.ts';
import { scaled } from '../sizes.ts';
import type { Cover } from './drawing.ts';

/** Applies a cover, in place, to pixels that lie at `place` in the cover's own units. */
export function conceal(pixels: Pixels, place: Rect, cover: Cover, resizer: Resizer): void {
  const area = touchedPixels(mapRect(cover.box, place, wholeOf(pixels)), pixels);
  if (area.width === 0 || area.height === 0) return;
  if (cover.style === 'block') {
    fillRect(pixels, area, cover.colour, 1);
    return;
  }
  // A blur too is made from one value a cell. The detail is thrown away, not spread out, so it cannot be sharpened back.
  const cell = Math.max(1, (cover.grain * pixels.width) / place.width);
  const cells = resizer.resize(cutOut(pixels, area), scaled(area, 1 / cell));
  paste(pixels, cover.style === 'blur' ? resizer.resize(cells, area) : nearest(cells, area), area);
}
