// The JSON that goes with a sprite sheet or a series, in the layout that Aseprite and TexturePacker write.
import type { Rectangle } from '../../animation/file-info.ts';
import type { Size } from '../../animation/frame.ts';
import { type Bytes, utf8 } from '../binary/bytes.ts';

export interface Cell {
  area: Rectangle;
  /** Stored a quarter turn clockwise. `area` has the sides that it has upright. */
  turned?: boolean;
  /** Where it belongs in a larger frame, whose empty edges were trimmed away. */
  place?: Rectangle;
}

export interface Timing {
  /** The name of the sheet. */
  image?: string;
  plays: number;
  frames: { name: string; delay?: number; cell?: Cell }[];
}

type Fields = Record<string, unknown>;

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value !== null ? (value as Fields) : {});
const isWhole = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

function rectangleOf({ x: left, y: top, w: width, h: height }: Fields): Rectangle | undefined {
  return isWhole(left) && isWhole(top) && isWhole(width) && isWhole(height) ? { left, top, width, height } : undefined;
}

function frameOf([key, value]: [string, unknown]): Timing['frames'][number] {
  const { filename, duration, frame, rotated, spriteSourceSize, sourceSize } = fieldsOf(value);
  const area = rectangleOf(fieldsOf(frame));
  const place = rectangleOf({ ...fieldsOf(spriteSourceSize), ...fieldsOf(sourceSize) });
  return {
    name: typeof filename === 'string' ? filename : key,
    delay: typeof duration === 'number' && duration > 0 ? duration : undefined,
    cell: area && { area, turned: rotated === true, place },
  };
}

/** Undefined for any other file. */
export function parseTiming(bytes: Uint8Array): Timing | undefined {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  let root: Fields;
  try {
    root = fieldsOf(JSON.parse(new TextDecoder(encoding).decode(bytes)));
  } catch {
    return undefined;
  }
  const frames = Object.entries(fieldsOf(root.frames)).map(frameOf);
  if (!frames.some(({ delay, cell }) => delay ?? cell)) return undefined;
  const { image, plays } = fieldsOf(root.meta);
  return { image: typeof image === 'string' ? image : undefined, plays: isWhole(plays) ? plays : 0, frames };
}

export function writeTiming({ image, plays, frames }: Timing, sheet?: Size): Bytes {
  const listed = frames.map(({ name, delay, cell }) => {
    if (!cell) return { filename: name, duration: delay };
    const { left: x, top: y, width: w, height: h } = cell.area;
    const whole = { rotated: false, trimmed: false, spriteSourceSize: { x: 0, y: 0, w, h }, sourceSize: { w, h } };
    return { filename: name, frame: { x, y, w, h }, ...whole, duration: delay };
  });
  const meta = { app: 'Looplet', image, size: sheet && { w: sheet.width, h: sheet.height }, plays };
  return utf8(`${JSON.stringify({ frames: listed, meta }, undefined, 2)}\n`);
}

/** With enough zeros in front that even a plain sort by letters keeps the order. */
export function frameName(index: number, count: number): string {
  return `frame-${String(index + 1).padStart(Math.max(4, String(count).length), '0')}`;
}
