import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Real files, which are not part of the repository. */
export const dataPath = (path: string): string => fileURLToPath(new URL(`../../shared/data/${path}`, import.meta.url));

export const readData = (path: string): Buffer => readFileSync(dataPath(path));

export function dataFiles(folder: string, pattern = /\.(gif|png|webp|tiff?|jpg)$/): string[] {
  return readdirSync(dataPath(folder))
    .filter((name) => pattern.test(name))
    .map((name) => `${folder}/${name}`);
}
