import { cropOf, outputSize, rectToOutput, uncropped } from '../../project/geometry.ts';
import { isOnCanvas, type Layer } from '../../project/layer.ts';
import { unitOf, withBox } from '../../project/layer-geometry.ts';
import type { Project } from '../../project/project.ts';
import { mapRect, type Rect, wholeOf } from '../../project/rect.ts';
import { boundsOfLayer } from './layer-bounds.ts';

/** The project as it is shown while it is cropped: all of its canvas, and inside the crop what the output will show. */
export function onWholeCanvas(project: Project): Project {
  const whole = uncropped(project);
  const output = wholeOf(outputSize(project));
  const crop = rectToOutput(whole, cropOf(project));
  const fontScale = ((crop.width / output.width) * unitOf(project, false)) / unitOf(whole, false);
  const inCrop = (layer: Layer): Layer => {
    const boxAt = (travel: number): Rect => mapRect(boundsOfLayer(project, layer, travel), output, crop);
    const started = withBox(whole, layer, boxAt(0));
    const placed = layer.end ? withBox(whole, started, boxAt(1), 'end') : started;
    return placed.kind === 'caption' ? { ...placed, fontSize: placed.fontSize * fontScale } : placed;
  };
  return { ...whole, layers: project.layers.map((layer) => (isOnCanvas(layer) ? layer : inCrop(layer))) };
}
