import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { processTree, signalAll } from './browsers.ts';

/** Runs a command that prints the app's address, and ends it after `work`. */
export async function withLauncher(command: string[], cwd: string, work: (url: string) => Promise<unknown>) {
  const launcher = spawn(command[0], command.slice(1), { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [output] = await once(launcher.stdout, 'data');
    await work(String(output).match(/http:\S+/)[0]);
  } finally {
    signalAll(processTree(launcher.pid), 'SIGTERM');
  }
}
