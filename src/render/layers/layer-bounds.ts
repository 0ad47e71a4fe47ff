// Where a layer is drawn, for choosing and dragging it. In output pixels.
import type { Geometry } from '../../project/geometry.ts';
import { isMark, type Layer } from '../../project/layer.ts';
import { boxOf, pointsOf, unitOf } from '../../project/layer-geometry.ts';
import { contains, cornersOf, distanceToLine, grown, type Point, type Rect } from '../../project/rect.ts';
import { layOutCaption } from './captions.ts';
import { captionOf } from './drawing.ts';

/** `travel` runs from 0, at the layer's start position, to 1, at its end position. */
export function boundsOfLayer(geometry: Geometry, layer: Layer, travel: number): Rect {
  return layer.kind === 'caption'
    ? layOutCaption(captionOf(geometry, layer, travel)).box
    : boxOf(geometry, layer, travel);
}

/** Whether `point` is on what the layer draws, or within `reach` of it. The inside of a box mark is not. */
export function isOnLayer(geometry: Geometry, layer: Layer, travel: number, point: Point, reach: number): boolean {
  const box = boundsOfLayer(geometry, layer, travel);
  if (!isMark(layer) || layer.kind === 'highlight') return contains(grown(box, reach / 2), point);
  const [from, to] = cornersOf(box);
  const line =
    layer.kind === 'box'
      ? [from, { x: to.x, y: from.y }, to, { x: from.x, y: to.y }, from]
      : pointsOf(geometry, layer, travel);
  return distanceToLine(point, line) <= reach + (layer.thickness * unitOf(geometry, true)) / 2;
}
