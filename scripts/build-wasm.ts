// Compiles each src/**/assembly/index.ts into kernel.generated.ts beside its folder. A module of base64 text loads
// the same way in a page, a worker and Node, with no fetch and no bundler plug-in.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const FLAGS = ['-O3', '--runtime', 'stub', '--enable', 'simd', '--noAssert', '--use', 'abort='];

function stampOf(folder: string): string {
  const hash = createHash('sha256').update(FLAGS.join(' '));
  for (const name of readdirSync(folder).sort()) hash.update(readFileSync(join(folder, name)));
  return `// Built from assembly/ (${hash.digest('hex').slice(0, 16)}). Do not edit.`;
}

async function compile(entry: string): Promise<Uint8Array> {
  const asc = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const { error } = await asc.main([entry, '--outFile', 'kernel.wasm', ...FLAGS], {
    stderr: process.stderr,
    writeFile(_name, contents) {
      if (contents instanceof Uint8Array) binary = contents;
    },
  });
  if (error || !binary) throw new Error(`${entry} did not compile`, { cause: error });
  return binary;
}

const folders = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((path) => basename(path) === 'assembly')
  .map((path) => join('src', path));

for (const folder of folders) {
  const target = join(dirname(folder), 'kernel.generated.ts');
  const stamp = stampOf(folder);
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(stamp)) continue;
  const base64 = Buffer.from(await compile(join(folder, 'index.ts'))).toString('base64');
  writeFileSync(target, `${stamp}\nexport const KERNEL_BASE64: string = '${base64}';\n`);
}
