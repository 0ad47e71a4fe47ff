export { Animator, type AnimatorEvents, type AnimatorFrame, type AnimatorOptions } from './animation/animator.ts';
export type { Clock } from './animation/clock.ts';
export type { Frame, Frames } from './animation/frame.ts';
export type { EncodeOptions, EncodeProgress } from './formats/encode-options.ts';
export { encodeGif, type GifOptions } from './formats/gif/encode-gif.ts';
