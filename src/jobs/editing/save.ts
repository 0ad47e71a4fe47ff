import type { Project } from '../../project/project.ts';
import type { ProjectEntry } from '../../storage/database.ts';
import { saveProject } from '../../storage/projects.ts';
import { runInWorker } from '../pool/pool.ts';

/** Storing a record blocks its thread for about 2 ms for each thousand frames that it lists. */
const MOST_FRAMES_ON_PAGE = 3000;

function framesListedIn({ frames, trimmed, files = [] }: Project): number {
  const lists = [frames, trimmed.before, trimmed.after, ...files.map((file) => file.frames)];
  return lists.reduce((sum, list) => sum + list.length, 0);
}

/** By field, from the latest save. Most edits leave the long lists as they were. */
const written = new Map<string, { value: unknown; json: string }>();

/** Lets the page draw and take input. A timer would wait a second in a hidden tab. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(undefined);
  return new Promise((resolve) => {
    port1.onmessage = resolve;
  }).finally(() => port1.close());
}

/** A long list is written a part at a time, each in a task of its own. */
async function jsonOf(value: unknown): Promise<string> {
  if (!Array.isArray(value)) return JSON.stringify(value);
  const parts: string[] = [];
  for (let first = 0; first < value.length; first += MOST_FRAMES_ON_PAGE) {
    await nextTask();
    parts.push(JSON.stringify(value.slice(first, first + MOST_FRAMES_ON_PAGE)).slice(1, -1));
  }
  return `[${parts.join()}]`;
}

async function fieldsAsText(project: Project): Promise<[name: string, json: string][]> {
  const fields: [string, string][] = [];
  for (const [name, value] of Object.entries(project)) {
    if (value === undefined) continue;
    const last = written.get(name);
    const json = last && last.value === value ? last.json : await jsonOf(value);
    written.set(name, { value, json });
    fields.push([name, json]);
  }
  await nextTask();
  return fields;
}

/** As `saveProject`. A long project is saved by a worker, and travels as text, which is the quickest way there. */
export async function saveWithoutBlocking(entry: ProjectEntry, project: Project): Promise<ProjectEntry> {
  if (framesListedIn(project) <= MOST_FRAMES_ON_PAGE) return saveProject(entry, project);
  const fields = await fieldsAsText(project);
  return runInWorker((api) => api.saveText(entry, fields));
}
