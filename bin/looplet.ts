#!/usr/bin/env node
import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { version } from '../package.json';
import { serveApp } from './serve-app.ts';

/** Browsers keep projects by address, so the port never changes by itself. */
const DEFAULT_PORT = 4747;
const LOOPBACK = '127.0.0.1';

const USAGE = `Usage: looplet [--port N] [--host ADDRESS]

Serves the Looplet app and prints its address.

  --port N        the port to listen on (default ${DEFAULT_PORT}; 0 takes any free one)
  --host ADDRESS  the address to listen on (default ${LOOPBACK}, this machine only)
  --version       show the version
  --help          show this text`;

function explain(error: NodeJS.ErrnoException, host: string, port: number): string {
  switch (error.code) {
    case 'EADDRINUSE':
      return `Port ${port} is already in use. Stop the program that has it, or choose another with --port.
The browser keeps projects by address, so another port starts with an empty gallery.`;
    case 'EACCES':
      return `This user may not listen on port ${port}. Choose one above 1023 with --port.`;
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `--host ${host} is not an address of this machine.`;
    default:
      return error.message;
  }
}

function printAddresses({ address, port }: AddressInfo, host: string): void {
  const urlOf = (name: string): string => `http://${name.includes(':') ? `[${name}]` : name}:${port}/`;
  // These stand for every address of the machine, and are none that a browser can open.
  const isOnAll = address === '0.0.0.0' || address === '::';
  console.log(`Looplet is at ${urlOf(isOnAll ? LOOPBACK : host)}`);
  for (const each of isOnAll ? Object.values(networkInterfaces()).flat() : []) {
    if (each?.family === 'IPv4' && !each.internal) console.log(`From other devices: ${urlOf(each.address)}`);
  }
}

async function launch(): Promise<void> {
  const { values } = parseArgs({
    options: {
      port: { type: 'string', default: String(DEFAULT_PORT) },
      host: { type: 'string', default: LOOPBACK },
      version: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return console.log(USAGE);
  if (values.version) return console.log(version);
  const { host } = values;
  const port = Number(values.port);
  if (!/^\d+$/.test(values.port) || port > 65_535)
    throw new Error(`--port takes a number from 0 to 65535, not "${values.port}".`);
  if (host === '') throw new Error('--host takes an address, and none was given.');
  const folder = fileURLToPath(new URL(/* @vite-ignore */ '../app', import.meta.url));
  if (!existsSync(join(folder, 'index.html'))) throw new Error('The app is not built. Run "npm run build" first.');

  const server = await serveApp({ folder, host, port }).catch((error: NodeJS.ErrnoException) => {
    throw new Error(explain(error, host, port));
  });
  printAddresses(server.address() as AddressInfo, host);
  console.log('Press Ctrl+C to stop. Once opened, the app also works without this server.');
}

launch().catch((error: NodeJS.ErrnoException) => {
  console.error(`looplet: ${error.message}`);
  if (error.code?.startsWith('ERR_PARSE_ARGS')) console.error(`\n${USAGE}`);
  process.exitCode = 1;
});
