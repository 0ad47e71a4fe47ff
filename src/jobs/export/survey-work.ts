// A quick look at the frames, to foresee where a file's bytes will go.
import type { Pixels } from '../../animation/frame.ts';
import { Renderer } from '../../render/renderer.ts';
import type { ExportPlan } from './export-work.ts';

export interface Survey {
  /** For each shot, what it is likely to cost, in no particular unit. */
  weights: number[];
  /** Mostly flat colour, as screens and drawings are. */
  isFlat: boolean;
  /** The first frame has areas that are neither opaque nor clear. */
  isTranslucent: boolean;
}

const ROWS_LOOKED_AT = 48;
/** Differences summed over red, green, blue and alpha: a change that counts in full, and a step that is detail. */
const FULL_CHANGE = 12;
const FULL_DETAIL = 3;
/** A small change costs more for each pixel than a large one, and every frame costs something. */
const COST_POWER = 0.7;
const FRAME_COST = 0.001;
const FLAT_SHARE = 0.6;
const TRANSLUCENT_SHARE = 0.002;
/** Where this much changes, frames are slow to render and much like each other, so fewer are looked at. */
const BUSY_SHARE = 0.04;
const LOOKS = { quiet: 200, busy: 12 };

function difference(a: Uint8ClampedArray, at: number, b: Uint8ClampedArray, other: number): number {
  const colour = Math.abs(a[at] - b[other]) + Math.abs(a[at + 1] - b[other + 1]) + Math.abs(a[at + 2] - b[other + 2]);
  return colour + Math.abs(a[at + 3] - b[other + 3]);
}

/** `changed` and `flat` are shares of the pixels. */
function compare({ data, width, height }: Pixels, before?: Pixels): { weight: number; changed: number; flat: number } {
  const count = { looked: 0, changed: 0, flat: 0, cost: 0 };
  // An odd step does not fall in with lines of text.
  for (let y = 0; y < height; y += Math.floor(height / ROWS_LOOKED_AT) | 1) {
    for (let at = (y * width + 1) * 4; at < (y + 1) * width * 4; at += 4) {
      count.looked++;
      const change = before ? difference(data, at, before.data, at) : FULL_CHANGE;
      if (change < FULL_CHANGE / 2) continue;
      const detail = difference(data, at, data, at - 4);
      count.changed++;
      if (detail === 0) count.flat++;
      count.cost += Math.min(1, change / FULL_CHANGE) * Math.min(1, detail / FULL_DETAIL);
    }
  }
  const looked = Math.max(1, count.looked);
  return {
    weight: FRAME_COST + (count.cost / looked) ** COST_POWER,
    changed: count.changed / looked,
    flat: count.flat / looked,
  };
}

function isTranslucent({ data }: Pixels): boolean {
  let count = 0;
  for (let at = 3; at < data.length; at += 4) if (data[at] > 16 && data[at] < 240) count++;
  return count > (data.length / 4) * TRANSLUCENT_SHARE;
}

export async function surveyShots({ shots, size }: ExportPlan, alive: () => void): Promise<Survey> {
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
  const first = compare(opening);
  const weights = [first.weight];
  let look = { weight: 0, holdsUntil: 0 };
  for (let index = 1; index < shots.length; index++) {
    const repeats = keyOf(index) === keyOf(index - 1);
    if (!repeats && index >= look.holdsUntil) {
      const before = await lookAt(index - 1);
      const { weight, changed } = compare(await lookAt(index), before);
      // One busy frame may be a cut, and says nothing of the next.
      const staysBusy = changed > BUSY_SHARE && weight < look.weight * 3;
      look = { weight, holdsUntil: index + shots.length / (staysBusy ? LOOKS.busy : LOOKS.quiet) };
      alive();
    }
    weights.push(repeats ? FRAME_COST : look.weight);
  }
  return { weights, isFlat: first.flat > FLAT_SHARE, isTranslucent: isTranslucent(opening) };
}
