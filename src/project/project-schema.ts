import * as v from 'valibot';
import { fileInfoSchema } from './file-info-schema.ts';
import { MAX_CAPTION_LENGTH, MAX_IMAGE_WIDTH, MAX_POINTS } from './layer.ts';
import { MAX_DELAY_MS, MAX_PLAYS, MAX_SIDE, MAX_SPEED, type Project } from './project.ts';

const between = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(min), v.maxValue(max));
const whole = (min: number, max: number): v.GenericSchema<number> => v.pipe(between(min, max), v.integer());

const share = between(0, 1);
const duration = between(0, MAX_DELAY_MS);
const colour = v.pipe(v.string(), v.regex(/^#[0-9a-f]{6}$/));
const size = { width: whole(1, MAX_SIDE), height: whole(1, MAX_SIDE) };
const rect = v.strictObject({ x: whole(0, MAX_SIDE), y: whole(0, MAX_SIDE), ...size });
const fit = v.optional(v.picklist(['centre', 'fit', 'fill']));
const factor = between(1 / MAX_SIDE, MAX_SIDE);

const frames = v.array(
  v.pipe(
    v.strictObject({
      picture: v.optional(v.string()),
      card: v.optional(colour),
      delay: duration,
      fit,
      waitsForInput: v.optional(v.boolean()),
      layers: v.optional(v.array(v.string())),
      fade: v.optional(duration),
    }),
    v.check(
      (frame) => (frame.picture === undefined) !== (frame.card === undefined),
      'a frame needs either a picture or a card',
    ),
  ),
);

// A layer may hang over its ground's edge.
const extent = between(0, MAX_SIDE);
const point = v.strictObject({ x: between(-MAX_SIDE, MAX_SIDE), y: between(-MAX_SIDE, MAX_SIDE) });
const placed = { id: v.string(), centre: point, end: v.optional(point), width: extent };

const layer = v.variant('kind', [
  v.strictObject({
    ...placed,
    kind: v.literal('caption'),
    opacity: share,
    text: v.pipe(v.string(), v.maxLength(MAX_CAPTION_LENGTH)),
    font: v.picklist(['sans', 'serif', 'mono']),
    fontSize: between(0.001, 1),
    align: v.picklist(['left', 'center', 'right']),
    colour,
    outline: v.nullable(colour),
    plate: v.nullable(colour),
  }),
  v.strictObject({
    ...placed,
    kind: v.literal('image'),
    width: between(0, MAX_IMAGE_WIDTH),
    opacity: share,
    size: v.strictObject(size),
    frames: v.pipe(v.array(v.strictObject({ picture: v.string(), delay: duration })), v.minLength(1)),
  }),
  v.strictObject({ ...placed, kind: v.literal('progress'), opacity: share, height: extent, colour }),
  v.strictObject({
    ...placed,
    kind: v.picklist(['arrow', 'box', 'highlight', 'freehand']),
    opacity: share,
    height: extent,
    colour,
    thickness: share,
    points: v.pipe(v.array(point), v.maxLength(MAX_POINTS)),
  }),
  v.strictObject({
    ...placed,
    kind: v.literal('cover'),
    height: extent,
    style: v.picklist(['block', 'pixelate', 'blur']),
    colour,
    grain: share,
  }),
]);

const shape: v.GenericSchema<unknown, Project> = v.strictObject({
  origin: v.picklist(['camera', 'screen', 'import']),
  ...size,
  pixelRatio: between(0.1, 16),
  plays: whole(0, MAX_PLAYS),
  background: v.nullable(colour),
  frames: v.pipe(frames, v.minLength(1)),
  trimmed: v.strictObject({ before: frames, after: frames }),
  layers: v.array(layer),
  crop: v.optional(rect),
  colourKey: v.optional(v.strictObject({ colour, tolerance: share })),
  turns: v.optional(v.picklist([1, 2, 3])),
  mirrored: v.optional(v.literal(true)),
  scale: v.optional(v.strictObject({ x: factor, y: factor })),
  pixelArt: v.optional(v.literal(true)),
  adjustments: v.optional(
    v.strictObject({ brightness: between(-1, 1), contrast: between(-1, 1), saturation: between(-1, 1) }),
  ),
  cinemagraph: v.optional(
    v.strictObject({
      region: rect,
      shape: v.picklist(['rectangle', 'ellipse']),
      feather: share,
      still: v.strictObject({ picture: v.string(), fit }),
    }),
  ),
  loopFade: v.optional(duration),
  files: v.optional(v.array(fileInfoSchema)),
  speed: v.optional(between(1 / MAX_SPEED, MAX_SPEED)),
});

function staysOnCanvas({ crop, cinemagraph, width, height }: Project): boolean {
  return [crop, cinemagraph?.region].every(
    (part) => !part || (part.x + part.width <= width && part.y + part.height <= height),
  );
}

function namesItsLayers({ layers, frames, trimmed }: Project): boolean {
  const ids = new Set(layers.map(({ id }) => id));
  const all = [trimmed.before, frames, trimmed.after].flat();
  return ids.size === layers.length && all.every((frame) => frame.layers?.every((id) => ids.has(id)) ?? true);
}

/** What a project from outside must look like. Strict, so that a field this version would lose is never let in. */
export const projectSchema: v.GenericSchema<unknown, Project> = v.pipe(
  shape,
  v.check(staysOnCanvas, 'the crop or the moving region is outside the canvas'),
  v.check(namesItsLayers, 'a layer is missing or is there twice'),
);
