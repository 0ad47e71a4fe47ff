import { button, expect, exportGif, frameCount, frameList, frameOption, test } from './support/app.ts';
import {
  drag,
  enter,
  expectPreview,
  exportedFrames,
  field,
  keys,
  openGif,
  placeIn,
  press,
  selectRange,
  slider,
} from './support/editing.ts';

test('delays are set, added to, scaled, eased and held, for a selection or for all frames', async ({ page }) => {
  await openGif(page, 'rgbyc');
  await selectRange(page, 2, 3);
  await enter(page, 'Delay (ms)', 200);
  await press(page, 'Speed', 'Add', 'Add', '2×', 'All frames', 'Hold last');
  expect(await exportedFrames(page)).toBe('r100 g110 b110 y100 c1100');

  await frameOption(page, 1).click();
  await enter(page, 'Rate (fps)', 5);
  await press(page, '4×', '2×');
  await expect(field(page, 'Delay (ms)')).toHaveValue('100');
  await enter(page, 'Length (s)', 2);
  await press(page, 'Ease in', 'Trim');
  await enter(page, 'Plays', 3);
  const eased = await exportGif(page);
  const delays = eased.frames.map(({ delay }) => delay);
  expect([eased.length, eased.plays]).toEqual([2000, 3]);
  expect(delays).toEqual(delays.toSorted((a, b) => b - a));
  expect(delays[0]).toBeGreaterThan(2 * delays[4]);
});

test('the editor says what a GIF makes of a delay that it cannot hold', async ({ page }) => {
  await openGif(page, 'rgbyc');
  await expect(page.getByText(/^GIF (plays|skips)/)).toHaveCount(0);
  await enter(page, 'Delay (ms)', 34);
  await expect(page.getByText('GIF plays 30 ms')).toBeVisible();
  await selectRange(page, 1, 4);
  await enter(page, 'Delay (ms)', 10);
  await expect(page.getByText('GIF skips 2 frames under 20 ms')).toBeVisible();
  expect(await exportedFrames(page)).toBe('g20 y20 c100');
});

test('a trim is dragged as one undo step, is kept, and can be widened later', async ({ page }) => {
  await openGif(page, 'rgbyc');
  const [start, end] = [await placeIn(slider(page, 'Trim start')), await placeIn(slider(page, 'Trim end'))];
  await drag(page, start, { ...start, x: start.x + (end.x - start.x) * 0.4 });
  await expectPreview(page, 'b');
  await press(page, 'Undo');
  await expect(button(page, 'Undo')).toBeDisabled();
  await press(page, 'Redo');
  await slider(page, 'Trim end').press('ArrowLeft');
  expect(await exportedFrames(page)).toBe('b100 y100');

  await page.reload();
  await slider(page, 'Trim start').press('ArrowLeft');
  expect(await exportedFrames(page)).toBe('g100 b100 y100');
});

test('in the timeline a frame is as wide as its delay, and its edge and the playhead are dragged', async ({ page }) => {
  await openGif(page, 'rgbyc', { delays: [100, 300, 100, 100, 100] });
  await press(page, 'Timeline');
  const widthOf = async (position: number) => (await frameOption(page, position).boundingBox()).width;
  const per100 = await widthOf(1);
  expect(await widthOf(2)).toBeCloseTo(3 * per100, 0);

  const edge = await placeIn(frameOption(page, 3), 0.99);
  await drag(page, edge, { ...edge, x: edge.x + 1.5 * per100 });
  await expect(field(page, 'Delay (ms)')).toHaveValue('250');
  await drag(page, await placeIn(frameOption(page, 1), 0.5, -0.2), await placeIn(frameOption(page, 4), 0.5, -0.2));
  await expectPreview(page, 'y');
  await press(page, 'Zoom the timeline in');
  expect(await widthOf(1)).toBeCloseTo(1.5 * per100, 0);
  expect(await exportedFrames(page)).toBe('r100 g300 b250 y100 c100');
});

test('pauses are shortened, frames thinned out and a loop found', async ({ page }) => {
  await openGif(page, 'rgggbycrg', { delays: [100, 400, 400, 400, 3000, 100, 100, 100, 100] });
  await press(page, 'Speed', 'Shorten pauses');
  await expect(page.getByText('The length went from 4.7 s to 1.5 s.')).toBeVisible();
  await press(page, 'Remove duplicates');
  await expect.poll(() => frameCount(page)).toBe(7);
  await press(page, 'Trim', 'Find a smooth loop');
  await expect(button(page, 'Pause')).toBeVisible();
  expect(await exportedFrames(page)).toBe('r100 g500 b500 y100 c100');
  await press(page, 'Speed', 'Thin out');
  expect(await exportedFrames(page)).toBe('r600 b600 c100');
});

test.describe('on a controlled clock', () => {
  /** The preview looks at the clock once for each refresh of the display. */
  const REFRESH_MS = 17;

  async function openAndStopTime(page, ...gif: [string, object]) {
    await page.clock.install();
    await openGif(page, ...gif);
    await expectPreview(page, 'r');
    await page.clock.pauseAt(Date.now() + 600_000);
    let now = 0;
    return async (time: number, position: number, letter: string) => {
      await page.clock.runFor(time - now);
      now = time;
      await expect(page.getByText(new RegExp(`^${position} / \\d+ ·`))).toBeVisible();
      await expectPreview(page, letter);
    };
  }

  test('the preview shows each frame for its delay, as often as the project plays', async ({ page }) => {
    const expectAt = await openAndStopTime(page, 'rgby', { delays: [100, 40, 700, 60] });
    await enter(page, 'Plays', 2);
    await press(page, 'Play');
    for (const play of [0, 900]) {
      for (const [index, [from, to]] of [
        [0, 100],
        [100, 140],
        [140, 840],
        [840, 900],
      ].entries())
        for (const time of [from + REFRESH_MS, to - 1]) await expectAt(play + time, index + 1, 'rgby'[index]);
    }
    await expectAt(5000, 4, 'y');
    await expect(button(page, 'Play')).toBeVisible();
  });

  test('the preview waits for a key or tap where a frame asks for one, but no longer than its delay', async ({
    page,
  }) => {
    const expectAt = await openAndStopTime(page, 'rgby', { delays: [100, 5000, 5000, 5000] });
    await selectRange(page, 2, 4);
    await press(page, 'Frames');
    await page.getByLabel('Wait for a key or tap').check();
    await frameOption(page, 1).click();
    await press(page, 'Play');
    await expectAt(1000, 2, 'g');
    await expect(page.getByText('Press a key or tap to go on')).toBeVisible();
    await keys(page, 'x');
    await expectAt(1000, 3, 'b');
    await page.getByRole('img', { name: 'Preview' }).click({ force: true });
    await expectAt(5990, 4, 'y');
    await expectAt(6050, 1, 'r');
    await expect(frameList(page).getByRole('option', { name: /waits for input/ })).toHaveCount(3);
  });
});
