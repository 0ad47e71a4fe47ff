import { defineConfig, type UserConfig } from 'vite';

const library: UserConfig = {
  build: {
    outDir: 'dist/lib',
    target: 'es2023',
    minify: false,
    lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' },
  },
};

const launcher: UserConfig = {
  build: { outDir: 'dist/bin', target: 'node20', ssr: 'bin/looplet.ts' },
};

/** Builds the two parts of the npm package that are not the app. */
export default defineConfig(({ mode }) => ({
  publicDir: false,
  logLevel: 'warn',
  ...(mode === 'launcher' ? launcher : library),
}));
