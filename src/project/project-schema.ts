import * as v from 'valibot';
import { MAX_DELAY_MS, MAX_PLAYS, type Project } from './project.ts';

const MAX_SIDE = 65_535;

const between = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(min), v.maxValue(max));
const whole = (min: number, max: number): v.GenericSchema<number> => v.pipe(between(min, max), v.integer());

const frames = v.array(
  v.strictObject({
    picture: v.string(),
    delay: between(0, MAX_DELAY_MS),
    fit: v.optional(v.picklist(['centre', 'fit', 'fill'])),
    waitsForInput: v.optional(v.boolean()),
  }),
);

/** What a project from outside must look like. Strict, so that a field this version would lose is never let in. */
export const projectSchema: v.GenericSchema<unknown, Project> = v.strictObject({
  origin: v.picklist(['camera', 'screen', 'import']),
  width: whole(1, MAX_SIDE),
  height: whole(1, MAX_SIDE),
  pixelRatio: between(0.1, 16),
  plays: whole(0, MAX_PLAYS),
  background: v.nullable(v.pipe(v.string(), v.regex(/^#[0-9a-f]{6}$/))),
  frames: v.pipe(frames, v.minLength(1)),
  trimmed: v.strictObject({ before: frames, after: frames }),
});
