import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  // Precaching costs a second a test, so only the tests of offline use allow it.
  use: { actionTimeout: 30_000, serviceWorkers: 'block' },
  // Many tests wait for a recording in real time, and none depends on how fast the machine is.
  workers: 2,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'core', testMatch: '**/*.spec.ts', testIgnore: '**/extended/**' },
    { name: 'extended', testMatch: '**/extended/**/*.spec.ts' },
  ],
});
