import type { AnimatorFrame } from '../animation/animator.ts';
import { type DelayGrid, GIF_DELAYS } from '../animation/timing.ts';
import type { Project } from './project.ts';
import { scheduleOf } from './schedule.ts';

/** The project's frames with the delays that an exported file will have. A frame that is dropped gets 0. */
export function playbackOf(project: Project, grid: DelayGrid = GIF_DELAYS): AnimatorFrame[] {
  const { delays } = scheduleOf(project, grid);
  return project.frames.map(({ waitsForInput }, index) => ({ delay: delays[index], waitsForInput }));
}
