import { DEFAULT_GIF_SETTINGS } from './gif-options.ts';

const DEFAULT_QUALITY = DEFAULT_GIF_SETTINGS.quality;
export const DEFAULT_TOLERANCE = 8.5;
/** Points of quality over which the tolerance doubles, so that size falls evenly. */
const DOUBLING = 10.5;
/** Less would make no difference: an error of one level already outweighs many pixels. */
const LEAST_TOLERANCE = 0.05;

/**
 * The squared error, in levels of 255, that is worth accepting to cover one more pixel with the same LZW code. It
 * drops faster over the last points to 100.
 * Paletted frames have none at the default quality or above, and ease into the same curve below it.
 */
export function toleranceOf(quality: number, paletted = false): number {
  const below = DEFAULT_QUALITY - quality;
  const ease = paletted ? Math.min(1, Math.max(0, below / 40)) ** 1.5 : Math.min(1, 0.4 + (100 - quality) * 0.06);
  return ease === 0 ? 0 : Math.max(LEAST_TOLERANCE, DEFAULT_TOLERANCE * 2 ** (below / DOUBLING) * ease);
}

/** Whole frames save bytes only by having fewer colours: half as many for every 14 points below the default. */
export function coloursAt(quality: number, most: number): number {
  return Math.min(most, Math.round(256 * 2 ** ((quality - DEFAULT_QUALITY) / 14)));
}
