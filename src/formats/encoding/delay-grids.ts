import type { DelayGrid } from '../../animation/timing.ts';

/** As in a GIF, browsers play 10 ms or less as 100 ms. */
const SHORTEST_PLAYED_MS = 11;

export const APNG_DELAYS: DelayGrid = { step: 1, min: SHORTEST_PLAYED_MS, max: 0xffff };
export const WEBP_DELAYS: DelayGrid = { step: 1, min: SHORTEST_PLAYED_MS, max: 0xffffff };
/** WebM counts in milliseconds, and 125 frames a second is as many as a screen shows. */
export const VIDEO_DELAYS: DelayGrid = { step: 1, min: 8, max: 2 ** 31 };
/** For formats that are not played, and so keep every frame that has a delay. */
export const LISTED_DELAYS: DelayGrid = { step: 1, min: 1, max: 2 ** 31 };
