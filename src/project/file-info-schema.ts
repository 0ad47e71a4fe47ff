import * as v from 'valibot';
import { DISPOSALS, type FileInfo } from '../animation/file-info.ts';

const amount = v.pipe(v.number(), v.finite(), v.minValue(0));
const size = { width: amount, height: amount };

export const fileInfoSchema: v.GenericSchema<unknown, FileInfo> = v.strictObject({
  name: v.string(),
  bytes: amount,
  format: v.string(),
  ...size,
  bitDepth: v.optional(amount),
  plays: amount,
  background: v.optional(v.pipe(v.string(), v.regex(/^#[0-9a-f]{6}$/))),
  comment: v.optional(v.string()),
  frameCount: amount,
  length: amount,
  frames: v.array(
    v.strictObject({
      left: amount,
      top: amount,
      ...size,
      delay: amount,
      disposal: v.picklist(DISPOSALS),
      colours: v.optional(amount),
      localPalette: v.optional(v.boolean()),
      waitsForInput: v.optional(v.boolean()),
    }),
  ),
});
