import { transfer } from 'comlink';
import type { Frame } from '../../animation/frame.ts';
import { openAnimation } from '../../formats/open/open-animation.ts';

/** What an animated image shows at `time`, in milliseconds. */
export async function frameOfFile(file: Blob, time: number, alive: () => void): Promise<ImageBitmap> {
  let shown: Frame | undefined;
  let end = 0;
  for await (const frame of (await openAnimation(file.stream(), {})).frames) {
    shown = frame;
    end += frame.delay;
    if (end > time) break;
    alive();
  }
  if (!shown) throw new Error('The file has no frames.');
  const bitmap = await createImageBitmap(new ImageData(shown.data.slice(), shown.width, shown.height));
  return transfer(bitmap, [bitmap]);
}
