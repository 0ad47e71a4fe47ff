import type { Frame, Frames } from '../../animation/frame.ts';
import type { DelayGrid } from '../../animation/timing.ts';
import { DEFAULT_DELAY_MS } from '../decoding/decoder.ts';
import type { EncodeOptions } from '../encode-options.ts';
import { checkedFrames, checkInteger } from './checked-frames.ts';

export interface FormatLimits {
  maxSide: number;
  maxPlays?: number;
  grid: DelayGrid;
}

/** Only a GIF can wait for input. Elsewhere such a frame is shown as browsers show the GIF. */
function withoutWait(frame: Frame): Frame {
  return frame?.waitsForInput && frame.delay === 0 ? { ...frame, delay: DEFAULT_DELAY_MS } : frame;
}

/** `checkedFrames`, with `plays` checked too, and with progress told each time the encoder has dealt with a frame. */
export async function* sourceFrames(
  frames: Frames,
  { plays = 0, signal, onProgress }: EncodeOptions,
  { maxPlays = 2 ** 31 - 1, ...rules }: FormatLimits,
  bytesSoFar: () => number,
): AsyncGenerator<Frame> {
  checkInteger('plays', plays, 0, maxPlays);
  const totalFrames = Array.isArray(frames) ? frames.length : undefined;
  async function* streamed(): AsyncGenerator<Frame> {
    for await (const frame of frames) yield withoutWait(frame);
  }
  const isIterable = Symbol.iterator in Object(frames) || Symbol.asyncIterator in Object(frames);
  const source = Array.isArray(frames) ? frames.map(withoutWait) : isIterable ? streamed() : frames;
  for await (const frame of checkedFrames(source, { ...rules, signal })) {
    yield frame;
    onProgress?.({ frames: frame.sourceFrames, totalFrames, bytes: bytesSoFar() });
  }
  signal?.throwIfAborted();
}
