import type { ProjectEntry } from '../storage/database.ts';
import { saveProject } from '../storage/projects.ts';

export function saveText(entry: ProjectEntry, json: string): Promise<ProjectEntry> {
  return saveProject(entry, JSON.parse(json));
}
