import { findChromium } from '../../scripts/find-browser.ts';

/** Keeps the browser itself off the network. */
const QUIET = ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'];

const DISABLED_FEATURES = [
  // The address bar's pop-ups are web pages, which take a second of processor time for each new window.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  // Only the last list counts, so this repeats what matters of Playwright's own.
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
];

export const chromiumOptions = (args: string[] = []) => ({
  executablePath: findChromium(),
  args: [...QUIET, `--disable-features=${DISABLED_FEATURES}`, ...args],
});
