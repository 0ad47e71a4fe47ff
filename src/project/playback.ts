import type { AnimatorFrame } from '../animation/animator.ts';
import { type DelayGrid, fitDelays, GIF_DELAYS } from '../animation/timing.ts';
import type { Project } from './project.ts';

/** The project's frames with the delays that an exported file will have. A frame that is dropped gets 0. */
export function playbackOf({ frames }: Project, grid: DelayGrid = GIF_DELAYS): AnimatorFrame[] {
  const delays = fitDelays(
    frames.map((frame) => frame.delay),
    grid,
  );
  return frames.map(({ waitsForInput }, index) => ({ delay: delays[index], waitsForInput }));
}
