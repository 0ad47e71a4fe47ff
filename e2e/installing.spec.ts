import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { alertWith, button, expect, exportGif, frameCount, frameList, recordCamera, test } from './support/app.ts';
import { goOffline, withOwnProfile } from './support/scenes.ts';
import { APP_FOLDER, startServer } from './support/server.ts';

test.use({ serviceWorkers: 'allow' });

const manifest = () => JSON.parse(readFileSync(join(APP_FOLDER, 'manifest.webmanifest'), 'utf8'));
const PICTURE = join(APP_FOLDER, 'icons/192.png');

test('Chromium finds the app installable, with every picture that its manifest names', ({ server }) =>
  withOwnProfile([], async (page) => {
    await page.goto(server.url);
    await page.getByText('Ready to work offline').waitFor();
    const devTools = await page.context().newCDPSession(page);
    expect((await devTools.send('Page.getAppManifest')).errors).toEqual([]);
    expect((await devTools.send('Page.getInstallabilityErrors')).installabilityErrors).toEqual([]);

    const { icons, screenshots, shortcuts } = manifest();
    for (const { src, sizes } of [...icons, ...screenshots]) {
      const png = readFileSync(join(APP_FOLDER, src));
      expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(sizes);
    }
    for (const { name, url } of shortcuts) {
      await page.goto(new URL(url, server.url).href);
      await expect(page.getByRole('heading', { name })).toBeVisible();
    }
  }));

test('the app works offline from a sub-path of a static host', async ({ page }) => {
  const site = test.info().outputPath('site');
  cpSync(APP_FOLDER, join(site, 'tools/gif'), { recursive: true });
  const host = await startServer(site);
  await goOffline(page, { ...host, url: `${host.url}tools/gif/` });
  await recordCamera(page, 5);
  expect((await exportGif(page)).frames.length).toBeGreaterThan(2);
});

// The system's share sheet and file manager cannot be driven, so these do what the browser does for them.
test('files shared to the app open, also offline', async ({ page, server }) => {
  await goOffline(page, server);
  const { action, method, enctype, params } = manifest().share_target;
  const share = async (files) => {
    await page.evaluate(
      ({ name, ...form }) => {
        const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, name, id: name });
        document.body.appendChild(Object.assign(document.createElement('form'), form)).append(input);
      },
      { action, method, enctype, name: params.files[0].name },
    );
    await page.locator('form input').setInputFiles(files);
    await page.locator('form').evaluate((form) => form.submit());
  };
  await share([]);
  await expect(alertWith(page, 'No file came with the share')).toBeVisible();
  await share([PICTURE, join(APP_FOLDER, 'icons/512.png')]);
  await expect(page.getByRole('option', { name: /^Frame 2/ })).toBeVisible();
  const waiting = () => page.evaluate(async () => (await (await caches.open('looplet-shared')).keys()).length);
  await expect.poll(waiting).toBe(0);
});

test('a file opened with the app opens in the editor', async ({ page }) => {
  await page.addInitScript(
    (bytes) => {
      const files = [{ getFile: async () => new File([Uint8Array.from(bytes)], 'icon.png') }];
      launchQueue.setConsumer = (consume) => consume({ files });
    },
    [...readFileSync(PICTURE)],
  );
  await page.goto('./');
  await frameList(page).waitFor();
  expect(await frameCount(page)).toBe(1);
});

test('Install shows the browser’s prompt, or explains the Home Screen on iOS', async ({ page }) => {
  await page.goto('./');
  await button(page, 'About Looplet').waitFor();
  await page.evaluate(() => {
    const prompt = async () => document.body.setAttribute('data-prompted', '');
    dispatchEvent(Object.assign(new Event('beforeinstallprompt'), { prompt }));
  });
  await button(page, 'Install').click();
  await expect(page.locator('[data-prompted]')).toBeVisible();
  await expect(button(page, 'Install')).toBeHidden();

  await page.addInitScript(() =>
    Object.defineProperties(navigator, { standalone: { value: false }, maxTouchPoints: { value: 5 } }),
  );
  await page.reload();
  await button(page, 'Install').click();
  await expect(page.getByRole('dialog')).toContainText('Add to Home Screen');
});

test('third-party licences are listed, also offline', async ({ page, server }) => {
  await goOffline(page, server);
  await button(page, 'About Looplet').click();
  for (const name of ['preact', 'idb', 'comlink', 'gifenc', 'mediabunny', 'workbox-core'])
    await expect(page.locator('summary', { hasText: new RegExp(`^${name} `) })).toBeVisible();
  await page.locator('summary', { hasText: 'comlink' }).click();
  await expect(page.locator('details[open]')).toContainText('Apache License');
});

test('the page cannot talk to another origin', async ({ page }) => {
  const other = await startServer();
  await page.goto('./');
  const reaches = (url) =>
    page.evaluate(
      (url) =>
        fetch(url, { mode: 'no-cors' }).then(
          () => true,
          () => false,
        ),
      url,
    );
  expect([await reaches('./icon.svg'), await reaches(other.url)]).toEqual([true, false]);
  await other.stop();
});

test('Back closes a dialog, then leaves the editor for the gallery and not the recorder', async ({ page }) => {
  await page.goto('./');
  await recordCamera(page, 2);
  await button(page, 'Export').click();
  await page.getByRole('dialog').waitFor();
  await page.evaluate('history.back()');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(frameList(page)).toBeVisible();
  await page.evaluate('history.back()');
  await expect(button(page, 'Record camera')).toBeVisible();
});
