export { Animator, type AnimatorEvents, type AnimatorFrame, type AnimatorOptions } from './animation/animator.ts';
export type { Clock } from './animation/clock.ts';
export type { Frame, Frames } from './animation/frame.ts';
export { type DecodedAnimation, decodeAnimation } from './formats/decode-animation.ts';
export { DecodeError, type DecodeErrorCode } from './formats/decoding/decode-error.ts';
export type { EncodeOptions, EncodeProgress } from './formats/encode-options.ts';
export { encodeGif, type GifOptions } from './formats/gif/encode-gif.ts';
export type { DecodeOptions, DecodeProgress } from './formats/open-animation.ts';
export { encodeApng } from './formats/png/encode-apng.ts';
