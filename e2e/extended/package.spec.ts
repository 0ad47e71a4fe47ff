import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, exportGif, recordCamera, test } from '../support/app.ts';
import { decodeInBrowser } from '../support/image-decoder.ts';
import { withLauncher } from '../support/launcher.ts';

const env = { ...process.env, FORCE_COLOR: '0' };
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** Every TypeScript example of the library's reference, in order. Later ones read the files of earlier ones. */
const examples = () =>
  [...readFileSync('docs/library.md', 'utf8').matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => code);

const SOURCES = {
  tarball: (scratch) => {
    // A copy without the script that builds, since other tests are served from this build. The git URL runs it.
    const copy = join(scratch, 'copy');
    for (const path of ['package.json', 'README.md', 'LICENSE', 'dist'])
      cpSync(path, join(copy, path), { recursive: true });
    run(copy, 'npm', 'pkg', 'delete', 'scripts.prepare');
    return join(copy, run(copy, 'npm', 'pack', '--silent').trim());
  },
  'git URL': () => `git+${pathToFileURL(resolve('.'))}#${run('.', 'git', 'rev-parse', 'HEAD').trim()}`,
};

for (const [name, sourceIn] of Object.entries(SOURCES)) {
  test(`installed from a ${name}, the app makes a GIF and the documented examples run with types`, async ({ page }) => {
    test.setTimeout(400_000);
    const scratch = mkdtempSync(join(tmpdir(), 'looplet-package-'));
    const folder = join(scratch, 'user');
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', sourceIn(scratch));

    await withLauncher(['npx', '--no', '--', 'looplet', '--port', '0'], folder, async (url) => {
      await page.goto(url);
      await recordCamera(page, 5);
      expect((await exportGif(page)).frames.length).toBeGreaterThan(2);
    });

    const files = examples().map((code, index) => {
      writeFileSync(join(folder, `example-${index}.ts`), code);
      return `example-${index}.ts`;
    });
    expect(files.length).toBeGreaterThan(2);
    const misuse = "import { encodeGif } from 'looplet';\n// @ts-expect-error\nencodeGif([{ delay: '1' }]);";
    writeFileSync(join(folder, 'misuse.ts'), misuse);
    const types = ['--types', 'node', '--typeRoots', resolve('node_modules/@types')];
    const strictly = ['--strict', '--module', 'nodenext', '--target', 'es2022', ...types];
    run(folder, resolve('node_modules/.bin/tsc'), ...strictly, 'misuse.ts', ...files);
    for (const [index, code] of examples().entries()) {
      const printed = [...code.matchAll(/\/\/ prints: (.*)/g)].map(([, line]) => `${line}\n`).join('');
      expect(run(folder, process.execPath, `example-${index}.js`)).toBe(printed);
    }
    const { frames, plays } = await decodeInBrowser(page, readFileSync(join(folder, 'blink.gif')));
    expect([plays, ...frames.map(({ delay }) => delay)]).toEqual([3, 500, 250]);
    rmSync(scratch, { recursive: true });
  });
}
