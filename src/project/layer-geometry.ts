// Between a layer's stored fractions and output pixels, in which it is drawn and dragged.
import { cropOf, type Geometry, outputSize, rectToCanvas, rectToOutput, toCanvas, toOutput, UNIT } from './geometry.ts';
import { type CoverLayer, isOnCanvas, type Layer, MAX_IMAGE_WIDTH, MAX_POINTS, type MarkLayer } from './layer.ts';
import { around, boundsOf, centreOf, mapPoint, mapRect, type Point, type Rect, wholeOf } from './rect.ts';

/** `travel` runs from 0, at the layer's start position, to 1, at its end position. */
function centreAt({ centre, end = centre }: Layer, travel: number): Point {
  return { x: centre.x + (end.x - centre.x) * travel, y: centre.y + (end.y - centre.y) * travel };
}

export function canvasBoxOf(geometry: Geometry, layer: MarkLayer | CoverLayer, travel: number): Rect {
  return mapRect(around(centreAt(layer, travel), layer), UNIT, wholeOf(geometry));
}

/** A caption's box has no height until its text is laid out. */
export function boxOf(geometry: Geometry, layer: Layer, travel: number): Rect {
  if (isOnCanvas(layer)) return rectToOutput(geometry, canvasBoxOf(geometry, layer, travel));
  const output = wholeOf(outputSize(geometry));
  const width = layer.width * output.width;
  const centre = mapPoint(centreAt(layer, travel), UNIT, output);
  if (layer.kind === 'image') return around(centre, { width, height: (width * layer.size.height) / layer.size.width });
  return around(centre, { width, height: layer.kind === 'progress' ? layer.height * output.height : 0 });
}

export function pointsOf(geometry: Geometry, layer: MarkLayer, travel: number): Point[] {
  const box = canvasBoxOf(geometry, layer, travel);
  return layer.points.map((point) => toOutput(geometry, mapPoint(point, UNIT, box)));
}

/** The output pixels in a length of 1, for a layer's font size, thickness or grain. */
export function unitOf(geometry: Geometry, onCanvas: boolean): number {
  const output = outputSize(geometry);
  if (!onCanvas) return Math.min(output.width, output.height);
  const crop = cropOf(geometry);
  const zoom = Math.sqrt((output.width * output.height) / (crop.width * crop.height));
  return Math.min(geometry.width, geometry.height) * zoom;
}

export type Position = 'centre' | 'end';

function atFractions<Kind extends Layer>(layer: Kind, box: Rect, position: Position): Kind {
  return {
    ...layer,
    [position]: centreOf(box),
    width: layer.kind === 'image' ? Math.min(MAX_IMAGE_WIDTH, box.width) : box.width,
    ...('height' in layer && { height: box.height }),
  };
}

/** The layer with its start or end position at `box`. Both positions share one size. */
export function withBox<Kind extends Layer>(
  geometry: Geometry,
  layer: Kind,
  box: Rect,
  position: Position = 'centre',
): Kind {
  const fractions = isOnCanvas(layer)
    ? mapRect(rectToCanvas(geometry, box), wholeOf(geometry), UNIT)
    : mapRect(box, wholeOf(outputSize(geometry)), UNIT);
  return atFractions(layer, fractions, position);
}

export function withPoints(
  geometry: Geometry,
  layer: MarkLayer,
  points: readonly Point[],
  position: Position = 'centre',
): MarkLayer {
  const line = points.slice(0, MAX_POINTS).map((point) => mapPoint(toCanvas(geometry, point), wholeOf(geometry), UNIT));
  const box = boundsOf(line);
  return { ...atFractions(layer, box, position), points: line.map((point) => mapPoint(point, box, UNIT)) };
}
