import cyrillic from '@fontsource/inter/files/inter-cyrillic-700-normal.woff2?url';
import greek from '@fontsource/inter/files/inter-greek-700-normal.woff2?url';
import latin from '@fontsource/inter/files/inter-latin-700-normal.woff2?url';
import latinExtended from '@fontsource/inter/files/inter-latin-ext-700-normal.woff2?url';
import vietnamese from '@fontsource/inter/files/inter-vietnamese-700-normal.woff2?url';
import { clamp, type Rect } from '../../project/rect.ts';
import type { Caption } from './drawing.ts';
import { type Context, newContext } from './sprite.ts';
import { wrapText } from './wrap-text.ts';

/** One font, in the parts that it comes in. A word with an accent or in another alphabet keeps the same look. */
const BUNDLED = [latin, vietnamese, latinExtended, cyrillic, greek].map((url, nth) => ({
  url,
  family: `Looplet${nth}`,
}));
const FAMILIES: Record<Caption['font'], string> = {
  sans: `${BUNDLED.map(({ family }) => family).join()}, system-ui, sans-serif`,
  serif: 'Georgia, "Times New Roman", serif',
  mono: 'ui-monospace, Menlo, Consolas, monospace',
};
/** Text is laid out at this one size and then scaled, so lines break in the same places at every output size. */
const EM = 100;
const LINE_HEIGHT = 1.2 * EM;
const BASELINE = 0.96 * EM;
const PADDING = { x: 0.25 * EM, y: 0.1 * EM };
const OUTLINE_WIDTH = 0.16 * EM;
const STARTS_RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

let fontLoaded: Promise<void> | undefined;
let ruler: Context | undefined;

async function loadFonts(): Promise<void> {
  // A worker keeps its fonts on its global object, and a page on its document.
  const scope = globalThis as unknown as { fonts: Set<FontFace>; document?: { fonts: Set<FontFace> } };
  const loading = BUNDLED.map(({ family, url }) => new FontFace(family, `url("${url}")`, { weight: '700' }).load());
  for (const font of await Promise.allSettled(loading)) {
    if (font.status === 'fulfilled') (scope.document ?? scope).fonts.add(font.value);
    else console.warn('A caption font could not be loaded.', font.reason);
  }
  // A context goes on using the fonts that it had at first.
  const context = newContext({ width: 1, height: 1 });
  ruler = context;
  // The first layout is slow, and is better done now than at the first letter typed.
  setFont(context, { font: 'sans', text: '' });
  wrapText('Looplet', 0, (line) => context.measureText(line).width);
}

/** In a page or a worker. If the font cannot be had, the system's stands in. */
export function loadCaptionFont(): Promise<void> {
  fontLoaded ??= loadFonts();
  return fontLoaded;
}

function setFont(context: Context, { font, text }: Pick<Caption, 'font' | 'text'>): void {
  context.font = `700 ${EM}px ${FAMILIES[font]}`;
  context.direction = STARTS_RIGHT_TO_LEFT.test(text) ? 'rtl' : 'ltr';
}

export interface CaptionLayout {
  lines: string[];
  /** The caption's box with the height of its text. */
  box: Rect;
}

export function layOutCaption(caption: Caption): CaptionLayout {
  ruler ??= newContext({ width: 1, height: 1 });
  const context = ruler;
  setFont(context, caption);
  const { box, room, text } = caption;
  const scale = caption.fontSize / EM;
  const lines = wrapText(text, box.width / scale - 2 * PADDING.x, (line) => context.measureText(line).width);
  const height = (lines.length * LINE_HEIGHT + 2 * PADDING.y) * scale;
  const y = box.y - height / 2;
  return { lines, box: { ...box, y: room && height <= room ? clamp(y, 0, room - height) : y, height } };
}

/** Draws with the top left corner of the caption's box at the origin. */
export function drawCaption(context: Context, caption: Caption, { lines, box }: CaptionLayout): void {
  const scale = caption.fontSize / EM;
  context.scale(scale, scale);
  setFont(context, caption);
  context.textAlign = caption.align;
  const side = { left: 0, center: 0.5, right: 1 }[caption.align];
  const x = PADDING.x + (box.width / scale - 2 * PADDING.x) * side;
  const widest = Math.max(...lines.map((line) => context.measureText(line).width));
  if (caption.plate && widest > 0) {
    context.fillStyle = caption.plate;
    context.roundRect(x - widest * side - PADDING.x, 0, widest + 2 * PADDING.x, box.height / scale, PADDING.x);
    context.fill();
  }
  const baselineOf = (row: number): number => PADDING.y + row * LINE_HEIGHT + BASELINE;
  if (caption.outline) {
    context.strokeStyle = caption.outline;
    context.lineWidth = OUTLINE_WIDTH;
    context.lineJoin = 'round';
    for (const [row, line] of lines.entries()) context.strokeText(line, x, baselineOf(row));
  }
  context.fillStyle = caption.colour;
  for (const [row, line] of lines.entries()) context.fillText(line, x, baselineOf(row));
}
