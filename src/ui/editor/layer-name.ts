import type { Layer } from '../../project/layer.ts';

const KIND_NAMES = {
  caption: 'Caption',
  image: 'Image',
  progress: 'Progress bar',
  arrow: 'Arrow',
  box: 'Box',
  highlight: 'Highlight',
  freehand: 'Freehand',
};
export const COVER_NAMES = { block: 'Block', pixelate: 'Pixelate', blur: 'Blur' };

export function layerName(layer: Layer): string {
  if (layer.kind === 'cover') return `Hidden area (${COVER_NAMES[layer.style].toLowerCase()})`;
  if (layer.kind === 'image' && layer.frames.length > 1) return 'Animated image';
  return (layer.kind === 'caption' && layer.text.trim()) || KIND_NAMES[layer.kind];
}
