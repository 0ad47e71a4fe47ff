// A layer as it looks at one moment.
import { type Geometry, outputSize } from '../../project/geometry.ts';
import { type CaptionLayer, type CoverLayer, isOnCanvas, type Layer } from '../../project/layer.ts';
import { boxOf, canvasBoxOf, pointsOf, unitOf } from '../../project/layer-geometry.ts';
import type { Colour, PictureId } from '../../project/project.ts';
import type { Point, Rect } from '../../project/rect.ts';
import type { Moment, Schedule } from '../../project/schedule.ts';

export interface Cover extends Pick<CoverLayer, 'kind' | 'style' | 'colour' | 'grain'> {
  box: Rect;
}

export interface Caption extends Omit<CaptionLayer, 'id' | 'centre' | 'end' | 'width'> {
  /** Has no height: the text is centred on it. */
  box: Rect;
  /** The height that the text is kept within as it grows. A moving caption may leave the picture, and has none. */
  room?: number;
}

export interface Stroke {
  kind: 'arrow' | 'box' | 'freehand';
  box: Rect;
  opacity: number;
  colour: Colour;
  thickness: number;
  points: Point[];
}

export interface Overlay {
  kind: 'image';
  box: Rect;
  opacity: number;
  picture: PictureId;
}

interface Fill {
  kind: 'fill';
  box: Rect;
  opacity: number;
  colour: Colour;
}

/** Every length is in output pixels. */
export type Drawing = Cover | Caption | Stroke | Overlay | Fill;

/** In canvas pixels. */
export function canvasCoverOf(geometry: Geometry, layer: CoverLayer, travel: number): Cover {
  const { kind, style, colour } = layer;
  const grain = layer.grain * Math.min(geometry.width, geometry.height);
  return { kind, style, colour, grain, box: canvasBoxOf(geometry, layer, travel) };
}

export function captionOf(geometry: Geometry, layer: CaptionLayer, travel: number): Caption {
  const { id, centre, end, width, ...look } = layer;
  return {
    ...look,
    fontSize: layer.fontSize * unitOf(geometry, false),
    box: boxOf(geometry, layer, travel),
    room: end ? undefined : outputSize(geometry).height,
  };
}

export function drawingOf(geometry: Geometry, schedule: Schedule, layer: Layer, moment: Moment): Drawing {
  const travel = schedule.travelAt(layer, moment);
  if (layer.kind === 'caption') return captionOf(geometry, layer, travel);
  const box = boxOf(geometry, layer, travel);
  const unit = unitOf(geometry, isOnCanvas(layer));
  if (layer.kind === 'cover') return { ...canvasCoverOf(geometry, layer, travel), box, grain: layer.grain * unit };
  const { opacity } = layer;
  if (layer.kind === 'image')
    return { kind: 'image', box, opacity, picture: layer.frames[schedule.overlayFrameAt(layer, moment)].picture };
  const { colour } = layer;
  if (layer.kind === 'progress')
    return { kind: 'fill', box: { ...box, width: box.width * schedule.elapsedAt(layer, moment) }, opacity, colour };
  if (layer.kind === 'highlight') return { kind: 'fill', box, opacity, colour };
  const points = pointsOf(geometry, layer, travel);
  return { kind: layer.kind, box, opacity, colour, thickness: layer.thickness * unit, points };
}
