import type { DelayGrid } from '../../animation/timing.ts';
import type { Project } from '../project.ts';
import { scheduleOf } from '../schedule.ts';
import type { Selection } from '../selection.ts';

/** A difference that nobody typed. */
const TOLERANCE_MS = 0.005;

export interface HeldDelays {
  /** Of the frames that are played. */
  least: number;
  most: number;
  /** How many frames are too short to be played. */
  dropped: number;
}

/** What a format makes of the selected frames' delays, or undefined if it holds every one as it is. */
export function heldDelays(project: Project, selection: Selection, grid: DelayGrid): HeldDelays | undefined {
  const { delays } = scheduleOf(project, grid);
  const held = { least: Number.POSITIVE_INFINITY, most: 0, dropped: 0 };
  let differs = false;
  for (const index of selection) {
    const { delay, waitsForInput } = project.frames[index];
    differs ||= Math.abs(delays[index] - delay) > TOLERANCE_MS;
    if (delays[index] === 0 && !waitsForInput) {
      held.dropped++;
    } else {
      held.least = Math.min(held.least, delays[index]);
      held.most = Math.max(held.most, delays[index]);
    }
  }
  return differs || held.dropped > 0 ? held : undefined;
}
