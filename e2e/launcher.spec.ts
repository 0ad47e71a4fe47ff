import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { expect, test } from '@playwright/test';
import { withLauncher } from './support/launcher.ts';

const LAUNCHER = 'dist/bin/looplet.js';
const run = (...flags) => spawnSync(process.execPath, [LAUNCHER, ...flags], { encoding: 'utf8', timeout: 20_000 });

test('the launcher serves the app on loopback, and nothing outside its folder', () =>
  withLauncher([process.execPath, LAUNCHER, '--port', '0'], '.', async (url) => {
    const { hostname, port } = new URL(url);
    expect(hostname).toBe('127.0.0.1');
    // Unlike fetch, this sends a path as it is.
    const statusOf = async (path) => (await once(get({ hostname, port, path }), 'response'))[0].resume().statusCode;
    for (const path of ['/../bin/looplet.js', '/..%2fbin%2flooplet.js', '/%2e%2e/lib/index.js', '/../../LICENSE', '/%'])
      expect(await statusOf(path)).toBe(404);
    expect((await fetch(url, { headers: { range: 'bytes=5-2' } })).status).toBe(200);
    expect(await statusOf('/')).toBe(200);

    const second = run('--port', port);
    expect(second.status).toBe(1);
    expect(second.stderr).toContain(`Port ${port} is already in use`);
  }));

test('the launcher names a bad flag or value', () => {
  expect(run('--port', '8o80')).toMatchObject({ status: 1, stderr: expect.stringContaining('"8o80"') });
  expect(run('--prot', '80')).toMatchObject({ status: 1, stderr: expect.stringContaining('--prot') });
  expect(run('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(run('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--port N') });
});
