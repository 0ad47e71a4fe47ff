// gifenc ships no types, and Node cannot import names from its main entry, so its ES module build is used by path.
declare module 'gifenc/dist/gifenc.esm.js' {
  export type Palette = number[][];

  export interface FrameOptions {
    palette?: Palette;
    /** Bits in an index. */
    colorDepth?: number;
    /** Milliseconds. */
    delay?: number;
    /** The NETSCAPE2.0 value, or -1 to leave the block out. */
    repeat?: number;
    transparent?: boolean;
    transparentIndex?: number;
    dispose?: number;
  }

  export interface Encoder {
    writeFrame(indices: Uint8Array, width: number, height: number, options?: FrameOptions): void;
    finish(): void;
    bytes(): Uint8Array<ArrayBuffer>;
    bytesView(): Uint8Array<ArrayBuffer>;
  }

  export function GIFEncoder(): Encoder;
  export function quantize(rgba: Uint8ClampedArray, maxColors: number): Palette;
  export function applyPalette(rgba: Uint8ClampedArray, palette: Palette): Uint8Array;
}
