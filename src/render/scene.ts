import type { Size } from '../animation/frame.ts';
import type { DelayGrid } from '../animation/timing.ts';
import { outputSize } from '../project/geometry.ts';
import type { CoverLayer, Layer } from '../project/layer.ts';
import type { Cinemagraph, Colour, Fit, PictureEdits, PictureId, Project } from '../project/project.ts';
import { type Moment, type Schedule, scheduleOf } from '../project/schedule.ts';
import { type Cover, canvasCoverOf, type Drawing, drawingOf } from './layers/drawing.ts';

export { outputSize };

/**
 * All that decides how one frame looks, as plain data. It is small, so it is cheap to send to a worker, and two equal
 * scenes give equal pixels, so it serves as a cache key.
 */
export interface Scene extends PictureEdits {
  /** A title card has none. */
  picture?: PictureId;
  fit: Fit;
  canvas: Size;
  background: Colour | null;
  /** In canvas pixels. They are painted on the picture before any filter can carry what they hide past their edge. */
  blocks?: Cover[];
  cinemagraph?: Cinemagraph & { covers: Cover[] };
  /** From the back to the front, in output pixels. */
  drawings?: Drawing[];
  fade?: { into: Scene; amount: number };
}

const isCover = (layer: Layer): layer is CoverLayer => layer.kind === 'cover';

function layersOn(project: Project, index: number): Layer[] {
  const ids = project.frames[index].layers;
  return ids ? project.layers.filter((layer) => ids.includes(layer.id)) : [];
}

function coversOn(project: Project, schedule: Schedule, index: number): Cover[] {
  return layersOn(project, index)
    .filter(isCover)
    .map((layer) => canvasCoverOf(project, layer, schedule.travelAt(layer, { index, offset: 0, delay: 0 })));
}

const stillCovers = new WeakMap<Project, Cover[]>();

/** A cinemagraph's still shows on every frame, so it brings its own frame's covers, or all if that frame has gone. */
function coversOfStill(project: Project, schedule: Schedule, { still }: Cinemagraph): Cover[] {
  let covers = stillCovers.get(project);
  if (!covers) {
    const index = project.frames.findIndex((frame) => frame.picture === still.picture);
    covers =
      index < 0
        ? project.layers.filter(isCover).map((layer) => canvasCoverOf(project, layer, 0))
        : coversOn(project, schedule, index);
    stillCovers.set(project, covers);
  }
  return covers;
}

/** The picture alone, with no layer, fade or cinemagraph. */
export function bareSceneOf(project: Project, index: number): Scene {
  const { picture, card, fit = 'fit' } = project.frames[index];
  const { width, height, background, crop, colourKey, turns, mirrored, scale, pixelArt, adjustments } = project;
  const edits = { crop, colourKey, turns, mirrored, scale, pixelArt, adjustments };
  return { picture, fit, canvas: { width, height }, background: card ?? background, ...edits };
}

function frameScene(project: Project, schedule: Schedule, index: number, momentFor: (layer: Layer) => Moment): Scene {
  const scene = bareSceneOf(project, index);
  const layers = layersOn(project, index);
  if (layers.length > 0) {
    scene.drawings = layers.map((layer) => drawingOf(project, schedule, layer, momentFor(layer)));
    scene.blocks = coversOn(project, schedule, index).filter((cover) => cover.style === 'block');
  }
  const { cinemagraph } = project;
  if (cinemagraph) scene.cinemagraph = { ...cinemagraph, covers: coversOfStill(project, schedule, cinemagraph) };
  return scene;
}

/** `moment` is one of `momentsOf(project, grid)`. */
export function sceneAt(project: Project, moment: Moment, grid?: DelayGrid): Scene {
  const schedule = scheduleOf(project, grid);
  const scene = frameScene(project, schedule, moment.index, () => moment);
  const fade = schedule.fadeAt(moment);
  if (!fade) return scene;
  // A layer on both frames goes on as it is instead of dissolving into its later self. A cover stays on its secret.
  const goesOn = (layer: Layer): boolean | undefined =>
    !isCover(layer) && project.frames[moment.index].layers?.includes(layer.id);
  const arrival = { index: fade.into, offset: 0, delay: 0 };
  const into = frameScene(project, schedule, fade.into, (layer) => (goesOn(layer) ? moment : arrival));
  return { ...scene, fade: { into, amount: fade.amount } };
}

/** A frame as it first appears. */
export function sceneOf(project: Project, index: number, grid?: DelayGrid): Scene {
  return sceneAt(project, scheduleOf(project, grid).momentsIn(index, project.layers)[0], grid);
}
