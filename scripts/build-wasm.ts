// Compiles each src/**/assembly/index.ts into kernel.generated.ts beside its folder. A module of base64 text loads
// the same way in a page, a worker and Node, with no fetch and no bundler plug-in.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';

const COMPILER = 'node_modules/assemblyscript/bin/asc.js';
// Warning 112 is about vectors crossing into JavaScript, but is also raised for those shared between source files.
const FLAGS = '-O3 --runtime stub --enable simd --noAssert --use abort= --disableWarning 112'.split(' ');

function stampOf(folder: string): string {
  const hash = createHash('sha256').update(FLAGS.join(' '));
  for (const name of readdirSync(folder).sort()) hash.update(readFileSync(join(folder, name)));
  return `// Built from assembly/ (${hash.digest('hex').slice(0, 16)}). Do not edit.`;
}

/** In a process of its own: modules then build side by side, and tsx does not spend seconds rewriting the compiler. */
async function compile(entry: string): Promise<Buffer> {
  const scratch = mkdtempSync(join(tmpdir(), 'looplet-wasm-'));
  try {
    const file = join(scratch, 'kernel.wasm');
    const compiler = spawn(process.execPath, [COMPILER, entry, '--outFile', file, ...FLAGS], { stdio: 'inherit' });
    const [status] = await once(compiler, 'exit');
    if (status !== 0) throw new Error(`${entry} did not compile.`);
    return readFileSync(file);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

async function build(folder: string): Promise<void> {
  const target = join(dirname(folder), 'kernel.generated.ts');
  const stamp = stampOf(folder);
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(stamp)) return;
  const base64 = (await compile(join(folder, 'index.ts'))).toString('base64');
  writeFileSync(target, `${stamp}\nexport const KERNEL_BASE64: string = '${base64}';\n`);
}

const paths = readdirSync('src', { recursive: true, encoding: 'utf8' });
await Promise.all(paths.filter((path) => basename(path) === 'assembly').map((path) => build(join('src', path))));
