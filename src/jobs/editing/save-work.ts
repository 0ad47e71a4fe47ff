import type { Project } from '../../project/project.ts';
import type { ProjectEntry } from '../../storage/database.ts';
import { saveProject } from '../../storage/projects.ts';

/** `fields` has each field of the record as JSON. */
export function saveText(entry: ProjectEntry, fields: readonly [name: string, json: string][]): Promise<ProjectEntry> {
  const record = Object.fromEntries(fields.map(([name, json]) => [name, JSON.parse(json)]));
  return saveProject(entry, record as Project);
}
