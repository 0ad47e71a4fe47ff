import type { VideoChoice } from './video-choice.ts';

export interface Picked<Sample> {
  sample: Sample;
  delay: number;
}

/** Containers round timestamps to as little as whole milliseconds, so one this near a tick is on it. */
const ROUNDING_MS = 1;

/**
 * The frames on show in the chosen range, whose delays add up to its length. With a frame rate, each lasts whole ticks,
 * and one that stands still stays one frame. Every sample is closed: a picked one when the next is asked for.
 */
export async function* pickFrames<Sample extends { close(): void }>(
  samples: AsyncIterable<Sample>,
  timeOf: (sample: Sample) => number,
  { start, end, frameRate }: Omit<VideoChoice, 'size'>,
): AsyncGenerator<Picked<Sample>> {
  const tick = frameRate && 1000 / frameRate;
  const shownFrom = (time: number): number =>
    tick ? start + Math.ceil((time - start - ROUNDING_MS) / tick) * tick : time;
  let held: Sample | undefined;
  let next: Sample | undefined;
  let since = start;
  try {
    for await (next of samples) {
      const from = shownFrom(timeOf(next));
      if (held && from > end - ROUNDING_MS) break;
      if (held && from >= since + ROUNDING_MS) {
        yield { sample: held, delay: from - since };
        since = from;
      }
      held?.close();
      held = next;
    }
    if (held) yield { sample: held, delay: end - since };
  } finally {
    held?.close();
    if (next !== held) next?.close();
  }
}
