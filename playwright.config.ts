import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: { actionTimeout: 30_000 },
  // Recording tests run in real time, so they get the machine to themselves.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'core', testMatch: '**/*.spec.ts', testIgnore: '**/extended/**' },
    { name: 'extended', testMatch: '**/extended/**/*.spec.ts' },
  ],
});
