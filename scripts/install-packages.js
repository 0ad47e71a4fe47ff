// Runs before anything is installed, so it is plain JavaScript with Node's own modules only.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

/**
 * @param {string} path
 * @returns {number} 0 for a missing file.
 */
const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const installed = modifiedAt('node_modules/vite/package.json') > 0;
if (!installed || modifiedAt('node_modules/.package-lock.json') < modifiedAt('package-lock.json')) {
  // Without scripts, or `prepare` would build once more.
  execSync('npm install --include=dev --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });
}
