// Situations that several tests set up.
import type { Page } from '@playwright/test';

/** Visits the app once, stops its server, and loads it again. */
export async function goOffline(page: Page, server: { url: string; stop(): Promise<unknown> }) {
  await page.goto(server.url);
  await page.getByText('Ready to work offline').waitFor();
  await server.stop();
  await page.reload();
}

/** The bounds on a recording's length that hold however slow the machine is, to a GIF's hundredth of a second. */
export async function timed(
  start: () => Promise<unknown>,
  during: () => Promise<unknown>,
  stop: () => Promise<unknown>,
) {
  const moments = [performance.now()];
  for (const step of [start, during, stop]) {
    await step();
    moments.push(performance.now());
  }
  return { least: moments[2] - moments[1] - 10, most: moments[3] - moments[0] + 10 };
}
