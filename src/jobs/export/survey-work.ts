// A quick look at the frames, to foresee where a file's bytes will go.
import type { Pixels } from '../../animation/frame.ts';
import { Renderer } from '../../render/renderer.ts';
import type { ExportPlan } from './export-work.ts';
import { type Change, compare, costModelOf, lookFlat, ROWS_LOOKED_AT, weightsOf } from './frame-cost.ts';

export interface Survey {
  /** For each shot, what it is likely to cost, in no particular unit. */
  weights: number[];
  /** Mostly flat colour, as screens and drawings are. */
  isFlat: boolean;
  /** The first frame has areas that are neither opaque nor clear. */
  isTranslucent: boolean;
}

const TRANSLUCENT_SHARE = 0.002;
/** In all. Frames that are nearly all new are slow to render, so fewer are looked at while they are much alike. */
const LOOKS = { most: 200, least: 12 };
const BUSY_SHARE = 0.5;
const ALIKE = 1.1;

const areAlike = (a: Change, b: Change): boolean =>
  b.changed > BUSY_SHARE && Math.max(a.density, b.density) < Math.min(a.density, b.density) * ALIKE;

function isTranslucent({ data }: Pixels): boolean {
  let count = 0;
  for (let at = 3; at < data.length; at += 4) if (data[at] > 16 && data[at] < 240) count++;
  return count > (data.length / 4) * TRANSLUCENT_SHARE;
}

export async function surveyShots(plan: ExportPlan, alive: () => void): Promise<Survey> {
  const { shots, size } = plan;
  const model = costModelOf(plan);
  const renderer = await Renderer.create();
  // Picking out only the rows that are looked at spares a copy of each frame. Layers need the true shape.
  const hasLayers = shots.some(({ scene }) => scene.drawings);
  const rows = { ...size, height: Math.min(size.height, ROWS_LOOKED_AT) };
  const keyOf = (index: number): string => JSON.stringify(shots[index].scene);
  let last: { key: string; pixels: Pixels } | undefined;
  const lookAt = async (index: number): Promise<Pixels> => {
    const { scene } = shots[index];
    const key = keyOf(index);
    if (last?.key !== key)
      last = {
        key,
        pixels: await (hasLayers ? renderer.render(scene, size) : renderer.render({ ...scene, pixelArt: true }, rows)),
      };
    return last.pixels;
  };

  const opening = await lookAt(0);
  const looks = [compare(opening, undefined, model)];
  const densities = [looks[0].density];
  for (let step = 1; densities.length < shots.length; ) {
    const look = looks[looks.length - 1];
    const from = densities.length - 1;
    const index = Math.min(shots.length - 1, from + step);
    const before = await lookAt(index - 1);
    const next = compare(await lookAt(index), before, model);
    const start = from > 0 ? look.density : next.density;
    for (let at = from + 1; at <= index; at++) {
      const repeats = model.counts !== 'all' && keyOf(at) === keyOf(at - 1);
      densities.push(repeats ? 0 : start + ((next.density - start) * (at - from)) / (index - from));
    }
    const stride = areAlike(look, next) ? Math.min(step * 2, shots.length / LOOKS.least) : 1;
    step = Math.ceil(Math.max(stride, shots.length / LOOKS.most));
    looks.push(next);
    alive();
  }
  const isFlat = lookFlat(looks);
  return { weights: weightsOf(densities, model, isFlat), isFlat, isTranslucent: isTranslucent(opening) };
}
