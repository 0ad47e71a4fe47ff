// Makes sure that the browser tests have a Chromium, or says what to install.
import { spawnSync } from 'node:child_process';
import { findChromium } from './find-browser.ts';

const DOWNLOAD_TIMEOUT_MS = 240_000;

if (!findChromium()) {
  console.log("No Chromium found. Trying Playwright's download.");
  spawnSync('playwright install --no-shell chromium', { shell: true, stdio: 'inherit', timeout: DOWNLOAD_TIMEOUT_MS });
}
if (!findChromium() && process.getuid?.() === 0) {
  console.log("Trying Debian's package.");
  spawnSync('apt-get update -qq && apt-get install -y -qq chromium', {
    shell: true,
    stdio: 'inherit',
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
}
if (!findChromium()) {
  console.error(`The browser tests need Chromium or Chrome. Do one of these, then run the tests again:
  sudo apt-get install chromium        (Debian)
  npx playwright install chromium      (any system)
  export LOOPLET_CHROMIUM=/path/to/chrome`);
  process.exit(1);
}
