import type { Point } from '../../project/rect.ts';
import type { Stroke } from './drawing.ts';
import type { Context } from './sprite.ts';

/** In line thicknesses. */
const HEAD_LENGTH = 4.5;
const HEAD_HALF_WIDTH = 2.2;
/** How far a stroke can reach past its box, in line thicknesses. */
export const STROKE_REACH = HEAD_HALF_WIDTH + 1;

function drawArrow(context: Context, tail: Point, tip: Point, thickness: number): void {
  const length = Math.hypot(tip.x - tail.x, tip.y - tail.y);
  const head = Math.min(length, HEAD_LENGTH * thickness);
  context.translate(tip.x, tip.y);
  context.rotate(Math.atan2(tip.y - tail.y, tip.x - tail.x));
  context.moveTo(-length, 0);
  context.lineTo(-head, 0);
  context.stroke();
  context.beginPath();
  context.moveTo(0, 0);
  for (const side of [1, -1]) context.lineTo(-head, (side * head * HEAD_HALF_WIDTH) / HEAD_LENGTH);
  context.fill();
}

/** Curves through the midpoints, which smooths a shaky hand. */
function drawFreehand(context: Context, points: readonly Point[]): void {
  context.moveTo(points[0].x, points[0].y);
  for (const [index, { x, y }] of points.entries()) {
    const next = points[index + 1] ?? { x, y };
    context.quadraticCurveTo(x, y, (x + next.x) / 2, (y + next.y) / 2);
  }
  context.stroke();
}

/** Draws with the top left corner of the stroke's box at the origin. */
export function drawStroke(context: Context, { kind, box, points, colour, thickness }: Stroke): void {
  context.strokeStyle = colour;
  context.fillStyle = colour;
  context.lineWidth = thickness;
  context.lineCap = 'round';
  context.lineJoin = 'round';
  if (kind === 'box') context.strokeRect(0, 0, box.width, box.height);
  if (points.length === 0) return;
  context.translate(-box.x, -box.y);
  if (kind === 'arrow') drawArrow(context, points[0], points[points.length - 1], thickness);
  if (kind === 'freehand') drawFreehand(context, points);
}
