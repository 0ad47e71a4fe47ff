import type { ChosenFile } from '../../formats/batch/part.ts';

/** Room for a declaration, a licence in a comment and a doctype before the root element. */
const PROLOGUE_BYTES = 4096;
const MAX_SIDE = 4096;

export async function isSvg(file: Blob): Promise<boolean> {
  const start = await file.slice(0, PROLOGUE_BYTES).text();
  return /^\s*</.test(start) && /<([a-z]+)[\s>]/i.exec(start)?.[1] === 'svg';
}

/** Only a page can draw an SVG. As an image it runs no script and fetches nothing. */
export async function drawSvg(file: File): Promise<ChosenFile> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([file], { type: 'image/svg+xml' }));
  try {
    await image.decode();
    const [width, height] = [image.naturalWidth || 512, image.naturalHeight || 512];
    const scale = Math.min(1, MAX_SIDE / Math.max(width, height));
    const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
    canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return { name: file.name, file: await canvas.convertToBlob(), drawnFrom: { format: 'SVG', bytes: file.size } };
  } catch (cause) {
    throw new Error('The file is damaged: this browser cannot draw it as an SVG.', { cause });
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
