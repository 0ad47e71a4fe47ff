// Each kind of layer as it first appears: in view, and sized to suit the output.
import type { Size } from '../../animation/frame.ts';
import { type Geometry, outputSize, UNIT } from '../geometry.ts';
import type { CaptionLayer, CoverLayer, ImageLayer, LayerId, MarkLayer, ProgressLayer } from '../layer.ts';
import { unitOf, withBox, withPoints } from '../layer-geometry.ts';
import { around, cornersOf, mapRect, type Rect, wholeOf } from '../rect.ts';

const MIDDLE = { x: 0.5, y: 0.5 };

function middleBox(geometry: Geometry, size: Size): Rect {
  return mapRect(around(MIDDLE, size), UNIT, wholeOf(outputSize(geometry)));
}

/** A length on the canvas that takes up `share` of the output's shorter side, and at least `least` pixels. */
function lengthOnCanvas(geometry: Geometry, share: number, least: number): number {
  return Math.min(1, Math.max(least, share * unitOf(geometry, false)) / unitOf(geometry, true));
}

export function newCaption(id: LayerId, text: string): CaptionLayer {
  return {
    id,
    kind: 'caption',
    centre: { x: 0.5, y: 0.86 },
    width: 0.9,
    opacity: 1,
    text,
    font: 'sans',
    fontSize: 0.1,
    align: 'center',
    colour: '#ffffff',
    outline: '#000000',
    plate: null,
  };
}

/** At its own size, unless that is over half of the output. */
export function newImage(id: LayerId, geometry: Geometry, size: Size, frames: ImageLayer['frames']): ImageLayer {
  const output = outputSize(geometry);
  const scale = Math.min(1, output.width / size.width / 2, output.height / size.height / 2);
  return {
    id,
    kind: 'image',
    centre: MIDDLE,
    width: (size.width * scale) / output.width,
    opacity: 1,
    size: { width: size.width, height: size.height },
    frames: frames.map(({ picture, delay }) => ({ picture, delay })),
  };
}

export function newProgress(id: LayerId): ProgressLayer {
  return { id, kind: 'progress', centre: { x: 0.5, y: 0.99 }, width: 1, height: 0.02, opacity: 1, colour: '#ff3b30' };
}

export function newMark(id: LayerId, geometry: Geometry, kind: MarkLayer['kind']): MarkLayer {
  const highlight = kind === 'highlight';
  const mark: MarkLayer = {
    id,
    kind,
    centre: MIDDLE,
    width: 0,
    height: 0,
    opacity: highlight ? 0.4 : 1,
    colour: highlight ? '#ffd60a' : '#ff3b30',
    thickness: lengthOnCanvas(geometry, 0.012, 2),
    points: [],
  };
  const box = middleBox(geometry, { width: 0.3, height: highlight ? 0.1 : 0.25 });
  return highlight || kind === 'box' ? withBox(geometry, mark, box) : withPoints(geometry, mark, cornersOf(box));
}

export function newCover(id: LayerId, geometry: Geometry): CoverLayer {
  const cover: CoverLayer = {
    id,
    kind: 'cover',
    centre: MIDDLE,
    width: 0,
    height: 0,
    style: 'block',
    colour: '#000000',
    grain: lengthOnCanvas(geometry, 0.03, 8),
  };
  return withBox(geometry, cover, middleBox(geometry, { width: 0.3, height: 0.12 }));
}
