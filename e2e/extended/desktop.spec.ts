import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '../support/app.ts';
import { COUNTER_PAGE, colourAt, numberOf } from '../support/counter.ts';
import {
  exportFile,
  fieldNamed,
  press,
  SCREEN_FLAGS,
  startRecording,
  stopRecording,
  waitForButton,
  withDesktop,
} from '../support/desktop.ts';
import { decodeInBrowser } from '../support/image-decoder.ts';
import { timed } from '../support/scenes.ts';

const SCREEN = { width: 800, height: 600 };

/** Visits the app once, and stops its server. */
async function offlineApp(browser, server) {
  const [app] = await browser.pages();
  await app.goto(server.url);
  await app.waitForSelector('::-p-text(Ready to work offline)');
  await server.stop();
  await app.reload();
  return app;
}

async function hide(app, browser) {
  const front = await browser.newPage();
  await front.goto(`data:text/html,${encodeURIComponent(COUNTER_PAGE)}`);
  await front.bringToFront();
  await expect.poll(() => app.evaluate('document.visibilityState')).toBe('hidden');
  return front;
}

async function setFirstDelay(app, delay) {
  await app.locator('[role="option"][aria-posinset="1"]').click();
  await app.locator(fieldNamed('Delay (ms)')).click({ count: 3 });
  await app.keyboard.type(`${delay}`);
  await app.keyboard.press('Enter');
}

const tally = (app) => app.$eval('.tally', (element) => Number(element.textContent.match(/(\d+) frame/)[1]));
const showsCounter = (frame) => colourAt(frame, 0.25, 0.8)[1] < 40 && colourAt(frame, 0.75, 0.8)[2] > 215;

for (const browser of ['chromium', 'firefox'] as const) {
  test(`${browser} records a real display offline while the app is hidden`, async ({ page, server }) => {
    await page.goto('./');
    await withDesktop({ browser, ...SCREEN, flags: SCREEN_FLAGS }, async (desktop) => {
      const app = await offlineApp(desktop.browser, server);
      const span = await timed(
        () => startRecording(app, server.url, 'screen', 20),
        async () => {
          const counter = await hide(app, desktop.browser);
          await sleep(1500);
          // Faster than a hidden page's timers run.
          for (let number = 1; number <= 12; number++) {
            await counter.evaluate(`show(${number})`);
            await sleep(300);
          }
          await app.bringToFront();
        },
        () => stopRecording(app),
      );
      const recorded = await decodeInBrowser(page, await exportFile(app));
      expect(recorded.frames[0]).toMatchObject(SCREEN);
      const numbers = [...new Set(recorded.frames.filter(showsCounter).map(numberOf))];
      expect(numbers).toEqual(numbers.toSorted((a, b) => a - b));
      expect(numbers.filter((number) => number <= 12).length).toBeGreaterThanOrEqual(9);
      expect(recorded.length).toBeGreaterThanOrEqual(span.least);
      expect(recorded.length).toBeLessThanOrEqual(span.most);

      await setFirstDelay(app, 4000);
      const edited = await decodeInBrowser(page, await exportFile(app));
      expect(edited.frames[0].delay).toBeGreaterThanOrEqual(4000);
    });
  });
}

test('firefox records a camera offline, also while the app is hidden', async ({ page, server }) => {
  await page.goto('./');
  await withDesktop({ browser: 'firefox', ...SCREEN, fakeCamera: true }, async ({ browser }) => {
    const app = await offlineApp(browser, server);
    const span = await timed(
      () => startRecording(app, server.url, 'camera', 15),
      async () => {
        await hide(app, browser);
        await sleep(1000);
        const before = await tally(app);
        await sleep(3000);
        // Timers that are slowed to one a second would give three.
        expect((await tally(app)) - before).toBeGreaterThan(9);
        await app.bringToFront();
      },
      () => stopRecording(app),
    );
    const recorded = await decodeInBrowser(page, await exportFile(app));
    expect(recorded.length).toBeGreaterThanOrEqual(span.least);
    expect(recorded.length).toBeLessThanOrEqual(span.most);
    await setFirstDelay(app, 4000);
    expect((await decodeInBrowser(page, await exportFile(app))).frames[0].delay).toBeGreaterThanOrEqual(4000);
  });
});

test('the floating controls pause and stop a screen recording', ({ server }) =>
  withDesktop({ browser: 'chromium', ...SCREEN, flags: SCREEN_FLAGS }, async ({ browser }) => {
    const [app] = await browser.pages();
    await startRecording(app, server.url, 'screen', 10);
    await press(app, 'Float the controls above other windows');
    const pressFloating = async (name) => {
      const floating = `documentPictureInPicture.window?.document.querySelector('[aria-label="${name}"]')`;
      await app.waitForFunction(floating);
      await app.evaluate(`${floating}.click()`);
    };
    await pressFloating('Pause');
    await waitForButton(app, 'Resume');
    await pressFloating('Stop recording');
    await waitForButton(app, 'Export');
    await app.waitForFunction('documentPictureInPicture.window === null');
  }));
