import type { Project, ProjectFrame } from '../project.ts';
import type { Selection } from '../selection.ts';

/** Every frame, the trimmed ones too. */
export function untrimmedFrames({ frames, trimmed }: Project): ProjectFrame[] {
  return [...trimmed.before, ...frames, ...trimmed.after];
}

/** Keeps `first` to `last`, both included and counted among the untrimmed frames. */
export function trim(project: Project, first: number, last: number): Project {
  const all = untrimmedFrames(project);
  const start = Math.min(all.length - 1, Math.max(0, first));
  const end = Math.min(all.length, Math.max(start, last) + 1);
  if (start === project.trimmed.before.length && end - start === project.frames.length) return project;
  return { ...project, frames: all.slice(start, end), trimmed: { before: all.slice(0, start), after: all.slice(end) } };
}

/** A project needs a frame, so deleting all of them changes nothing. */
export function deleteFrames(project: Project, selection: Selection): Project {
  if (selection.length >= project.frames.length) return project;
  const doomed = new Set(selection);
  return { ...project, frames: project.frames.filter((_, index) => !doomed.has(index)) };
}
