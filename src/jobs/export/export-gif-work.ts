import type { Frame, Pixels } from '../../animation/frame.ts';
import { shareOf, steerToBudget } from '../../formats/encoding/byte-budget.ts';
import { encodeControlledGif } from '../../formats/gif/encode-gif.ts';
import { checkedSettings } from '../../formats/gif/gif-options.ts';
import type { Stretch } from '../../formats/gif/gif-writer.ts';
import { countPaletted } from '../../formats/gif/optimised/paletted.ts';
import { toleranceOf } from '../../formats/gif/tolerance.ts';
import { Renderer } from '../../render/renderer.ts';
import { renderShots, type Shot } from '../../render/shots.ts';
import type { ShotRange } from './export-gif-stretches.ts';
import type { ExportedFile, ExportPlan } from './export-work.ts';

/** Shots and bytes of one stretch that are written so far. */
export interface StretchProgress {
  frames: number;
  bytes: number;
}

/** For a look at the pictures before they are encoded, which is when damage is reported. */
async function* previewShots(shots: readonly Shot[], { size }: ExportPlan, tick: () => void): AsyncGenerator<Frame> {
  for await (const frame of renderShots(shots, size, () => {})) {
    tick();
    yield frame;
  }
}

/** How many of the first `limit` shots a GIF can show exactly. */
export function countPalettedShots(plan: ExportPlan, limit: number, tick: () => void): Promise<number> {
  return countPaletted(previewShots(plan.shots.slice(0, limit), plan, tick), checkedSettings(plan.options));
}

async function surroundingsOf(plan: ExportPlan, { from, to }: ShotRange, palettedShots: number): Promise<Stretch> {
  const { shots, size, options, budget } = plan;
  const renderer = await Renderer.create();
  const render = (shot: Shot): Promise<Pixels> => renderer.render(shot.scene, size);
  const previousIsPaletted = from <= palettedShots;
  return {
    previous: from > 0 ? await render(shots[from - 1]) : undefined,
    previousIsPaletted,
    previousIsExact: previousIsPaletted && !budget && toleranceOf(checkedSettings(options).quality, true) === 0,
    following: await render(shots[to % shots.length]),
    closesFile: to === shots.length,
  };
}

/** Encodes a range of the shots as a piece of the file. The pieces of all ranges, end to end, are the file. */
export async function encodeGifStretch(
  plan: ExportPlan,
  range: ShotRange,
  palettedShots: number,
  onProgress: (progress: StretchProgress) => void,
): Promise<Required<ExportedFile>> {
  const { size, plays, options, budget } = plan;
  const shots = plan.shots.slice(range.from, range.to);
  const damaged: number[] = [];
  const profile = shots.map(() => 0);
  let written: StretchProgress = { frames: 0, bytes: 0 };
  const piece = await encodeControlledGif(
    renderShots(shots, size, (index) => damaged.push(index)),
    {
      ...options,
      plays,
      stretch: shots.length < plan.shots.length ? await surroundingsOf(plan, range, palettedShots) : undefined,
      survey: () => previewShots(shots, plan, () => onProgress(written)),
      steer: budget && steerToBudget(shareOf(budget, range.from, range.to), checkedSettings(options).quality),
      onProgress({ frames, bytes }) {
        profile[Math.min(written.frames, shots.length - 1)] += bytes - written.bytes;
        written = { frames, bytes };
        onProgress(written);
      },
    },
  );
  return { blob: new Blob([piece]), damaged, profile };
}
