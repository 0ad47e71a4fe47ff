import decodeJpeg from 'jpeg-js/lib/decoder.js';
import { corrupt } from '../decoding/decode-error.ts';
import { type PageLayout, unreadable } from './page-layout.ts';

/** A JPEG is coded in squares of up to this side, so it may be that much larger than its block. */
const UNIT_SIDE = 32;

/** The samples of a strip or tile that is a JPEG. YCbCr comes out as RGB. */
export function jpegSamples(file: Uint8Array, { block, samples, planes, yCbCr }: PageLayout): Uint8Array {
  const channels = samples / planes;
  if (channels !== 1 && channels !== 3) throw unreadable('JPEG compression with alpha or CMYK');
  const maxResolutionInMP = ((block.width + UNIT_SIDE) * (block.height + UNIT_SIDE)) / 1e6;
  let image: ReturnType<typeof decodeJpeg>;
  try {
    image = decodeJpeg(file, { useTArray: true, formatAsRGBA: false, colorTransform: yCbCr, maxResolutionInMP });
  } catch (error) {
    throw corrupt('a page has invalid JPEG data', error);
  }
  if (image.width !== block.width) throw corrupt('a page has JPEG data of the wrong width');
  return channels === 3 ? image.data : image.data.filter((_, at) => at % 3 === 0);
}
