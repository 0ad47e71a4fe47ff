import type { Pixels, Size } from '../animation/frame.ts';
import type { PictureId } from '../project/project.ts';
import type { RestoredPicture } from '../storage/codec/picture-restorer.ts';
import { PictureReader } from '../storage/picture-reader.ts';
import { blank, centredOn, fillBehind } from './compose.ts';
import { Resizer } from './resizer.ts';
import type { Scene } from './scene.ts';
import { scaled, scaleTo } from './sizes.ts';

export interface PictureSource {
  read(picture: PictureId): Promise<RestoredPicture>;
}

export interface Rendered extends Pixels {
  /** A stored picture could not be read whole, and an earlier one stands in. */
  damaged: boolean;
}

/** Turns a scene into pixels, for the preview, the thumbnails and every export. One call at a time. */
export class Renderer {
  readonly #pictures: PictureSource;
  readonly #resizer: Resizer;

  private constructor(pictures: PictureSource, resizer: Resizer) {
    this.#pictures = pictures;
    this.#resizer = resizer;
  }

  static async create(pictures: PictureSource = new PictureReader()): Promise<Renderer> {
    return new Renderer(pictures, await Resizer.create());
  }

  /** The pixels are the caller's to keep. A picture that needs no change comes through exact. */
  async render(scene: Scene, size: Size): Promise<Rendered> {
    const { pixels: picture, damaged } = await this.#pictures.read(scene.picture);
    const pixels = picture ? this.#place(picture, scene, size) : blank(size);
    if (scene.background) fillBehind(pixels, scene.background);
    return { ...pixels, damaged };
  }

  #place(picture: Pixels, { fit, canvas }: Scene, size: Size): Pixels {
    if (picture.width === canvas.width && picture.height === canvas.height) return this.#resizer.resize(picture, size);
    // Cut before scaling, or a thin picture would be blown up far past the canvas.
    if (fit === 'fill')
      return this.#resizer.resize(centredOn(picture, scaled(canvas, scaleTo('fit', canvas, picture))), size);
    const factor = fit === 'fit' ? scaleTo('fit', picture, size) : size.width / canvas.width;
    return centredOn(this.#resizer.resize(picture, scaled(picture, factor)), size);
  }
}
