// Has Looplet record Looplet for docs/demo.gif, and takes the screenshots of the manifest. The app must be built.
import { chromium, type Locator, type Page } from '@playwright/test';
import { button } from '../e2e/support/button.ts';
import { startServer } from '../e2e/support/server.ts';
import { findChromium } from './find-browser.ts';

const ACTOR_TITLE = 'Demonstration';
const DESKTOP = { width: 1280, height: 800 };
const PHONE = { width: 390, height: 844 };

/** A drawn scene stands in for the camera, and a dot for the pointer, which a driven browser does not show. */
const PROPS = `
navigator.mediaDevices.getUserMedia = async () => {
  const canvas = Object.assign(document.createElement('canvas'), { width: 960, height: 640 });
  const pen = canvas.getContext('2d');
  const blob = (colour, x, y, across, down) => {
    pen.fillStyle = colour;
    pen.beginPath();
    pen.ellipse(x, y, across, down, 0, 0, 7);
    pen.fill();
  };
  setInterval(() => {
    const height = Math.abs(Math.sin(performance.now() / 320));
    const squash = 1 + Math.max(0, 0.2 - height) * 1.5;
    const y = 470 - 80 / squash - 250 * height;
    blob('#bfe3f7', 480, 320, 900, 900);
    blob('#fff3b8', 800, 120, 70, 70);
    blob('#8fd3a0', 200, 700, 600, 300);
    blob('#63bf82', 620, 760, 700, 330);
    blob('#4fa56d', 480, 475, 80 - 35 * height, 14 - 6 * height);
    blob('#ff6b6b', 480, y, 80 * squash, 80 / squash);
    for (const x of [455, 505]) blob('#2b2140', x, y - 12, 8, 12);
    blob('#2b2140', 480, y + 25, 14, 5 + 10 * height);
  }, 33);
  return canvas.captureStream();
};
const pointer = document.createElement('div');
pointer.popover = 'manual';
pointer.style.cssText = 'margin:-11px;width:22px;height:22px;padding:0;border:2px solid #fff;border-radius:50%;background:#1d1b2799;pointer-events:none';
addEventListener('pointermove', ({ x, y }) => {
  pointer.style.inset = y + 'px auto auto ' + x + 'px';
  document.body.append(pointer);
  pointer.showPopover();
}, true);`;

async function glideTo(target: Locator): Promise<void> {
  const box = await target.boundingBox();
  if (box) await target.page().mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 12 });
}

async function press(page: Page, name: string, thenWait = 500): Promise<void> {
  await glideTo(button(page, name));
  await button(page, name).click();
  await page.waitForTimeout(thenWait);
}

async function recordAndCaption(page: Page): Promise<void> {
  await press(page, 'Record camera', 700);
  await press(page, 'Start recording', 1500);
  await press(page, 'Stop recording', 700);
  await press(page, 'Text');
  await page.keyboard.type('Boing!', { delay: 110 });
}

const server = await startServer();
const browser = await chromium.launch({
  executablePath: findChromium(),
  args: [`--auto-select-tab-capture-source-by-title=${ACTOR_TITLE}`],
});

async function openApp(viewport: typeof DESKTOP): Promise<Page> {
  const page = await (await browser.newContext({ viewport })).newPage();
  await page.addInitScript(PROPS);
  await page.goto(server.url);
  await page.getByText('Ready to work offline').waitFor();
  return page;
}

for (const [name, viewport] of Object.entries({ wide: DESKTOP, narrow: PHONE })) {
  const page = await openApp(viewport);
  await recordAndCaption(page);
  await page.evaluate("document.querySelector('body > [popover]').remove()");
  await page.waitForTimeout(1000);
  await page.screenshot({ path: `public/screenshots/${name}.png` });
  await page.close();
}

const actor = await openApp({ width: 1280, height: 720 });
await actor.evaluate(`document.title = '${ACTOR_TITLE}'; Object.defineProperty(document, 'title', { set() {} }); 0`);
const director = await actor.context().newPage();
await director.goto(`${server.url}#/record/screen`);
await button(director, 'Start recording').click();
await button(director, 'Stop recording').waitFor();
await actor.bringToFront();
await actor.waitForTimeout(600);
await recordAndCaption(actor);
await press(actor, 'Play', 1500);
await press(actor, 'Export');
await button(actor, 'Download').click({ trial: true });
await actor.waitForTimeout(2500);
await button(director, 'Stop recording').click();
await actor.close();

await button(director, 'Export').click();
await director.getByRole('spinbutton', { name: 'Width' }).fill('880');
await director.keyboard.press('Enter');
const download = director.waitForEvent('download', { timeout: 0 });
await button(director, 'Download').click({ timeout: 0 });
await (await download).saveAs('docs/demo.gif');
await browser.close();
await server.stop();
