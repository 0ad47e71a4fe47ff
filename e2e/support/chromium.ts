import { findChromium } from '../../scripts/find-browser.ts';

/** Keeps the browser itself off the network. */
const QUIET = ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'];

export const chromiumOptions = (args: string[] = []) => ({ executablePath: findChromium(), args: [...QUIET, ...args] });
