// An edit that changes nothing gives back the very same project, so that nothing is saved or added to the history.
import type { Project, ProjectFrame } from '../project.ts';
import type { Selection } from '../selection.ts';

function isSame(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));
}

/** A field set to undefined is left out of the record. */
export function withFields<Item extends object>(item: Item, fields: Partial<Item>): Item {
  const keys = Object.keys(fields) as (keyof Item)[];
  if (keys.every((key) => isSame(item[key], fields[key]))) return item;
  const changed = { ...item, ...fields };
  for (const key of keys) if (changed[key] === undefined) delete changed[key];
  return changed;
}

export function withFrames(project: Project, frames: readonly ProjectFrame[]): Project {
  const same = frames.length === project.frames.length && frames.every((frame, at) => frame === project.frames[at]);
  return same ? project : { ...project, frames };
}

export function changeFrames(
  project: Project,
  selection: Selection,
  change: (frame: ProjectFrame, nth: number) => ProjectFrame,
): Project {
  const frames = [...project.frames];
  for (let nth = 0; nth < selection.length; nth++) frames[selection[nth]] = change(frames[selection[nth]], nth);
  return withFrames(project, frames);
}
