import { AxeBuilder } from '@axe-core/playwright';
import { button, expect, framesKept, projectAction, stopRecording, test, toGallery } from './support/app.ts';

for (const [colorScheme, viewport] of [
  ['light', { width: 1280, height: 800 }],
  ['dark', { width: 390, height: 844 }],
] as const) {
  test.describe(`${colorScheme}, ${viewport.width} wide`, () => {
    test.use({ colorScheme, viewport, reducedMotion: 'reduce' });

    test('axe finds nothing on the way from the gallery to a file, and nothing overflows', async ({ page }) => {
      const check = async () => {
        const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
        expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
        expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(viewport.width);
      };
      await page.goto('./');
      await page.getByText('Make your first loop').waitFor();
      await check();
      await button(page, 'About Looplet').click();
      await page.locator('summary').first().click();
      await check();
      await page.keyboard.press('Escape');
      await expect(button(page, 'About Looplet')).toBeFocused();

      await button(page, 'Record camera').click();
      await expect(page.getByRole('heading', { name: 'Record camera' })).toBeFocused();
      await check();
      await button(page, 'Start recording').click();
      await framesKept(page, 5);
      await button(page, 'Pause').click();
      await check();
      await stopRecording(page);
      await button(page, 'Export').click();
      await expect(button(page, 'Download')).toBeEnabled();
      await check();
      await button(page, 'Close').click();

      await toGallery(page);
      await projectAction(page, 'Rename');
      await check();
      await page.keyboard.press('Escape');
      await projectAction(page, 'Duplicate');
      await projectAction(page, 'Delete');
      await button(page, 'Undo').waitFor();
      await check();
    });
  });
}
