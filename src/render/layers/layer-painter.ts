import type { Pixels, Size } from '../../animation/frame.ts';
import type { PictureId } from '../../project/project.ts';
import { grown, mapRect, type Rect, rounded, touchedPixels, wholeOf } from '../../project/rect.ts';
import { blank, copyOf, drawOver, fillRect } from '../pixels/compose.ts';
import { PixelCache } from '../pixels/pixel-cache.ts';
import type { Resizer } from '../pixels/resizer.ts';
import { drawCaption, layOutCaption, loadCaptionFont } from './captions.ts';
import { conceal } from './conceal.ts';
import type { Cover, Drawing, Overlay } from './drawing.ts';
import { type Context, drawSprite } from './sprite.ts';
import { drawStroke, STROKE_REACH } from './strokes.ts';

const CACHE_BYTES = 48_000_000;

export type ReadPicture = (picture: PictureId) => Promise<Pixels | undefined>;

interface Surface {
  pixels: Pixels;
  /** What the pixels show, in output pixels. */
  output: Rect;
}

/** Paints a scene's drawings at the size asked for, so that text is sharp at any size. */
export class LayerPainter {
  readonly #read: ReadPicture;
  readonly #resizer: Resizer;
  readonly #sprites = new PixelCache(CACHE_BYTES);

  constructor(read: ReadPicture, resizer: Resizer) {
    this.#read = read;
    this.#resizer = resizer;
  }

  async paint(pixels: Pixels, output: Size, drawings: readonly Drawing[]): Promise<void> {
    const surface = { pixels, output: wholeOf(output) };
    for (const [depth, drawing] of drawings.entries()) await this.#paintOne(surface, drawing, drawings.slice(depth));
  }

  async #paintOne(surface: Surface, drawing: Drawing, above: readonly Drawing[]): Promise<void> {
    const { pixels, output } = surface;
    switch (drawing.kind) {
      case 'cover':
        return conceal(pixels, output, drawing, this.#resizer);
      case 'fill':
        return fillRect(pixels, mapRect(drawing.box, output, wholeOf(pixels)), drawing.colour, drawing.opacity);
      case 'image':
        return this.#paintOverlay(surface, drawing, above.filter(isBlock));
      case 'caption': {
        await loadCaptionFont();
        const layout = layOutCaption(drawing);
        const placed = { ...drawing, box: layout.box };
        return this.#paintSprite(surface, placed, drawing.fontSize / 2, (context) =>
          drawCaption(context, drawing, layout),
        );
      }
      default:
        return this.#paintSprite(surface, drawing, drawing.thickness * STROKE_REACH, (context) =>
          drawStroke(context, drawing),
        );
    }
  }

  async #paintOverlay({ pixels, output }: Surface, { picture, box, opacity }: Overlay, above: Cover[]): Promise<void> {
    const exact = mapRect(box, output, wholeOf(pixels));
    const size = { width: Math.max(1, Math.round(exact.width)), height: Math.max(1, Math.round(exact.height)) };
    const blocks = above.map((block) => ({ ...block, box: mapRect(block.box, box, wholeOf(size)) }));
    const sprite = await this.#sprites.get([picture, size, blocks], async () => {
      const stored = await this.#read(picture);
      if (!stored) return blank(size);
      const source = blocks.length > 0 ? copyOf(stored) : stored;
      for (const block of blocks) conceal(source, wholeOf(size), block, this.#resizer);
      return this.#resizer.resize(source, size);
    });
    const { x, y } = rounded(exact);
    drawOver(pixels, sprite, { x, y }, opacity);
  }

  /** `reach` is how far past its box the drawing may go. Only what is in view is drawn. */
  async #paintSprite(
    { pixels, output }: Surface,
    { opacity, ...look }: { box: Rect; opacity: number },
    reach: number,
    draw: (context: Context) => void,
  ): Promise<void> {
    const place = rounded(mapRect(look.box, output, wholeOf(pixels)));
    const area = touchedPixels(mapRect(grown(look.box, reach), output, wholeOf(pixels)), pixels);
    if (area.width === 0 || area.height === 0) return;
    const [scaleX, scaleY] = [pixels.width / output.width, pixels.height / output.height];
    const sprite = await this.#sprites.get([look, area, scaleX, scaleY], () =>
      drawSprite(area, (context) => {
        context.setTransform(scaleX, 0, 0, scaleY, place.x - area.x, place.y - area.y);
        draw(context);
      }),
    );
    drawOver(pixels, sprite, area, opacity);
  }
}

function isBlock(drawing: Drawing): drawing is Cover {
  return drawing.kind === 'cover' && drawing.style === 'block';
}
