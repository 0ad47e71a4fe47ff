import {
  button,
  downloaded,
  expect,
  exportGif,
  openProject,
  projectAction,
  projectItems,
  recordCamera,
  rename,
  setDelay,
  test,
  toGallery,
} from './support/app.ts';
import { pictureCount } from './support/stored.ts';

const names = (page) => projectItems(page).getByRole('link');

test.beforeEach(async ({ page }) => {
  await page.goto('./');
  await page.getByRole('heading', { name: 'Make your first loop' }).waitFor();
  await recordCamera(page);
});

test('a duplicate comes first, has its own edits, and outlives the original', async ({ page }) => {
  const original = await exportGif(page);
  await toGallery(page);
  await rename(page, 'Wave');
  await projectAction(page, 'Duplicate');
  await expect(names(page)).toHaveText(['Wave copy', 'Wave']);

  await openProject(page, 2);
  await setDelay(page, 2, 900);
  await toGallery(page);
  await projectAction(page, 'Delete', 2);
  await button(page, 'Dismiss').click();
  await page.reload();
  await expect(names(page)).toHaveText(['Wave copy']);
  await openProject(page);
  expect((await exportGif(page)).bytes.equals(original.bytes)).toBe(true);
});

test('deleting can be undone, and frees the pictures once it no longer can', async ({ page }) => {
  await toGallery(page);
  const pictures = await pictureCount(page);
  await projectAction(page, 'Delete');
  await expect(projectItems(page)).toHaveCount(0);
  await button(page, 'Undo').click();
  await expect(projectItems(page)).toHaveCount(1);
  expect(await pictureCount(page)).toBe(pictures);

  await projectAction(page, 'Delete');
  await button(page, 'Dismiss').click();
  await expect.poll(() => pictureCount(page)).toBe(0);
});

test('markup in a name stays text, and gives a safe file name', async ({ page }) => {
  await toGallery(page);
  const name = '../<img src=x onerror=alert(1)>:日本';
  await rename(page, name);
  await openProject(page);
  await expect(page.getByRole('heading', { name })).toBeVisible();
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
  await button(page, 'Export').click();
  expect((await downloaded(page)).name).toBe('img src=x onerror=alert(1)-日本.gif');
});

test('previews play only while in view, and not at all under reduced motion', async ({ page }) => {
  const picture = () =>
    projectItems(page)
      .locator('canvas')
      .evaluate((canvas) => canvas.toDataURL());
  const isMoving = async () => {
    const seen = new Set();
    for (let look = 0; look < 6; look++) {
      seen.add(await picture());
      await page.waitForTimeout(90);
    }
    return seen.size > 2;
  };
  await toGallery(page);
  await expect.poll(isMoving).toBe(true);
  await page.setViewportSize({ width: 400, height: 150 });
  await expect(projectItems(page)).not.toBeInViewport();
  await page.waitForTimeout(300);
  expect(await isMoving()).toBe(false);
  await projectItems(page).scrollIntoViewIfNeeded();
  await expect.poll(isMoving).toBe(true);

  await page.setViewportSize({ width: 800, height: 800 });
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.reload();
  expect(await isMoving()).toBe(false);
  await button(page, 'Animate previews').click();
  await expect.poll(isMoving).toBe(true);
});
