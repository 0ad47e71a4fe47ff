import type { Project } from '../project/project.ts';
import type { ProjectEntry } from '../storage/database.ts';
import { saveProject } from '../storage/projects.ts';
import { runInWorker } from './pool.ts';

/** Storing a record blocks its thread for about 2 ms for each thousand frames that it lists. */
const MOST_FRAMES_ON_PAGE = 3000;

function framesListedIn({ frames, trimmed, files = [] }: Project): number {
  const lists = [frames, trimmed.before, trimmed.after, ...files.map((file) => file.frames)];
  return lists.reduce((sum, list) => sum + list.length, 0);
}

/** As `saveProject`. A long project is saved by a worker, and travels as text, which is the quickest way there. */
export function saveWithoutBlocking(entry: ProjectEntry, project: Project): Promise<ProjectEntry> {
  if (framesListedIn(project) <= MOST_FRAMES_ON_PAGE) return saveProject(entry, project);
  return runInWorker((api) => api.saveText(entry, JSON.stringify(project)));
}
