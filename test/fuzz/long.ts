// Usage: npm run fuzz -- [--cases N] [--first SEED] [--only gif,png] [FILE...]. Files are further starting points.
import '../fetch-files.ts';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { sniff } from '../../src/formats/decoding/sniff.ts';
import { fuzz } from './fuzz.ts';
import { TARGETS } from './targets.ts';

const HANG_MS = 10_000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    cases: { type: 'string', default: '200000' },
    first: { type: 'string', default: '0' },
    only: { type: 'string', default: Object.keys(TARGETS).join() },
  },
});

async function runCases(): Promise<void> {
  const given = positionals.map((path) => readFileSync(path));
  for (const name of values.only.split(',')) {
    const files = [...(await TARGETS[name].seeds()), ...given.filter((file) => sniff(file) === name)];
    const { outcomes, faults } = await fuzz(TARGETS[name], files, Number(values.first), Number(values.cases), (seed) =>
      process.send?.(`${name} case ${seed}`),
    );
    console.log(name, JSON.stringify(outcomes), `${faults.length} faults`);
    for (const { seed, fault } of faults.slice(0, 5)) console.log(`  case ${seed}: ${fault}`);
    if (faults.length > 0) process.exitCode = 1;
  }
}

/** A hang never returns to the event loop, so another process must notice it. */
async function watchCases(): Promise<void> {
  const child = fork(fileURLToPath(import.meta.url), process.argv.slice(2));
  let latest = 'the start';
  const watchdog = setTimeout(() => {
    console.log(`Hung at ${latest}.`);
    child.kill();
  }, HANG_MS);
  child.on('message', (message) => {
    latest = String(message);
    watchdog.refresh();
  });
  const [code] = await once(child, 'exit');
  clearTimeout(watchdog);
  process.exitCode = code ?? 1;
}

await (process.send ? runCases() : watchCases());
