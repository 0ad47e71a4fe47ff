import { transfer } from 'comlink';
import type { Size } from '../animation/frame.ts';
import { Renderer } from '../render/renderer.ts';
import type { Scene } from '../render/scene.ts';

export interface RenderedBitmap {
  bitmap: ImageBitmap;
  damaged: boolean;
}

/** Kept between calls, because the next frame mostly needs only a few tiles more than the last. */
let renderer: Renderer | undefined;

export async function renderBitmap(scene: Scene, size: Size): Promise<RenderedBitmap> {
  renderer ??= await Renderer.create();
  const { data, width, height, damaged } = await renderer.render(scene, size);
  const bitmap = await createImageBitmap(new ImageData(data as Uint8ClampedArray<ArrayBuffer>, width, height));
  return transfer({ bitmap, damaged }, [bitmap]);
}
