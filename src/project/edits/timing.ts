import { MAX_DELAY_MS, type Project, type ProjectFrame } from '../project.ts';
import type { Selection } from '../selection.ts';

function withDelay(frame: ProjectFrame, delay: number): ProjectFrame {
  const kept = Math.min(MAX_DELAY_MS, Math.max(0, delay));
  return kept === frame.delay ? frame : { ...frame, delay: kept };
}

/** Gives back the same project when no delay changes, so that nothing is added to the history. */
function changeDelays(project: Project, selection: Selection, change: (delay: number) => number): Project {
  const frames = [...project.frames];
  for (const index of selection) frames[index] = withDelay(frames[index], change(frames[index].delay));
  return selection.some((index) => frames[index] !== project.frames[index]) ? { ...project, frames } : project;
}

export function setDelay(project: Project, selection: Selection, delay: number): Project {
  return changeDelays(project, selection, () => delay);
}

/** A `factor` of 2 plays twice as fast. With every frame selected the trimmed ones follow, to match if they return. */
export function changeSpeed(project: Project, selection: Selection, factor: number): Project {
  const changed = changeDelays(project, selection, (delay) => delay / factor);
  if (changed === project || selection.length < project.frames.length) return changed;
  const scaled = (frames: readonly ProjectFrame[]): ProjectFrame[] =>
    frames.map((frame) => withDelay(frame, frame.delay / factor));
  return { ...changed, trimmed: { before: scaled(project.trimmed.before), after: scaled(project.trimmed.after) } };
}

export function setPlays(project: Project, plays: number): Project {
  return plays === project.plays ? project : { ...project, plays };
}
