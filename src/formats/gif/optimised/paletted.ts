// A frame is paletted if it can be shown exactly: its colours fit a palette, or the frame before was paletted and the
// colours that change fit one. That is true of pixel art, and of whatever was a GIF before.
import type { Pixels } from '../../../animation/frame.ts';
import { GifKernel, type Picture } from '../gif-kernel.ts';
import type { GifSettings } from '../gif-options.ts';

export function isPaletted(
  kernel: GifKernel,
  { picture, hasTransparency }: { picture: Picture; hasTransparency: boolean },
  previous: { picture: Picture; paletted: boolean },
  colours: number,
): boolean {
  return (
    (previous.paletted && kernel.fits(picture, previous.picture, Math.min(255, colours))) ||
    kernel.fits(picture, kernel.blank, Math.min(hasTransparency ? 255 : 256, colours))
  );
}

/** How many frames from the start are paletted and opaque. Reads no further than it must. */
export async function countPaletted(frames: AsyncIterable<Pixels>, { colours, matte }: GifSettings): Promise<number> {
  let count = 0;
  let kernel: GifKernel | undefined;
  let pictures: Picture[] = [];
  for await (const frame of frames) {
    if (!kernel) {
      kernel = await GifKernel.create(frame, matte);
      pictures = [kernel.newPicture(), kernel.newPicture()];
    }
    const [picture, before] = pictures.reverse();
    const { hasTransparency } = kernel.admit(frame, picture, before);
    const previous = { picture: before, paletted: count > 0 };
    if (hasTransparency || !isPaletted(kernel, { picture, hasTransparency }, previous, colours)) break;
    count++;
  }
  return count;
}
