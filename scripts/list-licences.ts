import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

/** In the app, but not by way of a page's or worker's module: the service worker, the font, the kernels' runtime. */
const ALSO_SHIPPED = [
  'workbox-core',
  'workbox-precaching',
  'workbox-strategies',
  '@fontsource/inter',
  'assemblyscript',
];
const FILE = 'licences.json';

const shipped = new Set(ALSO_SHIPPED);

/** A package's licence files, and those of the native code that it carries. */
function textsIn(folder: string): string[] {
  return [folder, join(folder, 'codec')]
    .filter((place) => existsSync(place))
    .flatMap((place) =>
      readdirSync(place)
        .filter((name) => /^(licen[cs]e|notice)/i.test(name))
        .map((name) => readFileSync(join(place, name), 'utf8').trim()),
    );
}

function listing(): string {
  const licences = [...shipped].sort().map((name) => {
    const folder = join('node_modules', name);
    const { version, license, repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const texts = textsIn(folder);
    if (texts.length === 0) throw new Error(`${name} ships in the app, but has no licence file.`);
    const source = `Source: ${repository?.url ?? repository ?? `the npm package ${name}`}`;
    return { name, version, licence: license, text: [source, ...texts].join('\n\n') };
  });
  return JSON.stringify(licences);
}

/** Notes the packages that end up in a bundle. */
export const notePackages = (): Plugin => ({
  name: 'note-packages',
  renderChunk(_code, { moduleIds }): undefined {
    for (const id of moduleIds) {
      const name = id.match(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1];
      if (name) shipped.add(name);
    }
  },
});

/** Writes their licences for the About dialog. */
export const listLicences = (): Plugin => ({
  name: 'list-licences',
  generateBundle(): void {
    this.emitFile({ type: 'asset', fileName: FILE, source: listing() });
  },
  configureServer(server): void {
    server.middlewares.use(`/${FILE}`, (_request, response) => response.end(listing()));
  },
});
