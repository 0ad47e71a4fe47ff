import { defineConfig } from 'vitest/config';

// Generous, because no test measures speed and a loaded machine must not fail one.
const testTimeout = 120_000;

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          testTimeout,
          include: ['{src,bin,scripts}/**/*.test.ts'],
          exclude: ['**/*.extended.test.ts'],
        },
      },
      { test: { name: 'extended', testTimeout, include: ['{src,bin,scripts}/**/*.extended.test.ts'] } },
    ],
  },
});
