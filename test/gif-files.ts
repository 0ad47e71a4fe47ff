// Writes GIFs byte by byte, to say things that an encoder would not.

export interface GifFrame {
  left?: number;
  top?: number;
  width?: number;
  height?: number;
  /** Centiseconds. */
  delay?: number;
  disposal?: number;
  waits?: boolean;
  transparent?: number;
  noControl?: boolean;
  /** The global palette, backwards. */
  localPalette?: boolean;
  interlaced?: boolean;
  /** One for all pixels, or one for each in the order that they are stored. */
  index?: number | number[];
}

export interface GifFile {
  width: number;
  height: number;
  version?: string;
  repeats?: number;
  comment?: string;
  frames: GifFrame[];
}

const GIF_COLOURS = [
  [0, 0, 0],
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];
const MAX_WRITTEN_PIXELS = 4096;

const word = (value: number): number[] => [value & 0xff, value >> 8];
const ascii = (text: string): number[] => [...new TextEncoder().encode(text)];

function subBlocks(bytes: number[]): number[] {
  const blocks = Array.from({ length: Math.ceil(bytes.length / 255) }, (_, at) =>
    bytes.slice(at * 255, (at + 1) * 255),
  );
  return [...blocks.flatMap((block) => [block.length, ...block]), 0];
}

/** With 7-bit literals every code is one byte, as long as the table is cleared before it grows. */
function imageData(indices: number[]): number[] {
  return [7, ...subBlocks([...indices.flatMap((index, at) => (at % 100 === 0 ? [128, index] : [index])), 129])];
}

function frameBytes(file: GifFile, frame: GifFrame): number[] {
  const {
    left = 0,
    top = 0,
    width = file.width,
    height = file.height,
    delay = 0,
    disposal = 0,
    index = 0,
    transparent,
  } = frame;
  const flags = (disposal << 2) | (frame.waits ? 2 : 0) | (transparent === undefined ? 0 : 1);
  return [
    ...(frame.noControl ? [] : [0x21, 0xf9, ...subBlocks([flags, ...word(delay), transparent ?? 0])]),
    0x2c,
    ...[left, top, width, height].flatMap(word),
    (frame.localPalette ? 0x81 : 0) | (frame.interlaced ? 0x40 : 0),
    ...(frame.localPalette ? GIF_COLOURS.toReversed().flat() : []),
    ...imageData(Array.isArray(index) ? index : new Array(Math.min(MAX_WRITTEN_PIXELS, width * height)).fill(index)),
  ];
}

export function gifOf(file: GifFile): Uint8Array {
  const { width, height, version = 'GIF89a', repeats, comment, frames } = file;
  return Uint8Array.from([
    ...[...ascii(version), ...word(width), ...word(height), 0x81, 0, 0, ...GIF_COLOURS.flat()],
    ...(repeats === undefined ? [] : [0x21, 0xff, 11, ...ascii('NETSCAPE2.0'), ...subBlocks([1, ...word(repeats)])]),
    ...(comment ? [0x21, 0xfe, ...subBlocks(ascii(comment))] : []),
    ...frames.flatMap((frame) => frameBytes(file, frame)),
    0x3b,
  ]);
}
