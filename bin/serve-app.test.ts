import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serveApp } from './serve-app.ts';

test('goes on serving while the app is built again, and then serves the new files', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'looplet-'));
  writeFileSync(join(folder, 'index.html'), 'old');
  const server = await serveApp({ folder, host: '127.0.0.1', port: 0 });
  onTestFinished(() => {
    server.close();
    rmSync(folder, { recursive: true, force: true });
  });
  const get = () => fetch(`http://127.0.0.1:${server.address().port}/`);
  expect(await (await get()).text()).toBe('old');

  rmSync(folder, { recursive: true });
  expect((await get()).status).toBe(503);

  mkdirSync(folder);
  writeFileSync(join(folder, 'index.html'), 'new and longer');
  expect(await (await get()).text()).toBe('new and longer');
});
