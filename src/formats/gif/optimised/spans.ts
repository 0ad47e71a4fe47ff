/** The delay, in milliseconds, of a frame whose errors have a weight of 1. */
const ORDINARY_DELAY = 50;
/** What all the time to come counts for, in ordinary frames. */
const HORIZON = 5;

/**
 * How much each of these frames counts when the first is painted. A frame counts by its time on screen, and less the
 * later it comes. The last also stands for all that follows it.
 */
export function spansOf(frames: readonly { delay: number; waitsForInput: boolean }[]): number[] {
  let left = HORIZON;
  return frames.map(({ delay, waitsForInput }, index) => {
    // The eye forgives a quick frame less than its time suggests.
    const time = waitsForInput ? Infinity : Math.max(delay / ORDINARY_DELAY, Math.sqrt(delay / ORDINARY_DELAY));
    const span = index === frames.length - 1 ? left : left * (1 - (1 - 1 / HORIZON) ** time);
    left -= span;
    return span;
  });
}
