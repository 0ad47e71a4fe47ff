import { imageBlock } from '../gif-blocks.ts';
import { DITHER_METHODS, type GifKernel, isEmpty, KEEP, P, type Palette, type Rectangle } from '../gif-kernel.ts';
import type { GifSettings } from '../gif-options.ts';
import { toleranceOf } from '../tolerance.ts';
import type { QueuedFrame } from './frame-queue.ts';
import type { Image } from './image-list.ts';
import { spansOf } from './spans.ts';

export interface FrameTask {
  /** The frame to code, then those that follow it. */
  frames: readonly QueuedFrame[];
  quality: number;
  /** An area that the image has to cover. */
  covers?: Rectangle;
  /** Whether the image's rectangle is cleared after it is shown. */
  clears: boolean;
}

interface Attempt {
  bytes: number;
  /** Bytes, plus the error priced in bytes. */
  cost: number;
  symbolBits: number;
  keepRule: number;
}

export const STATS: Record<string, number> = {};

/** Turns frames into images, each against what the images before it have left on the viewer's screen. */
export class FrameCoder {
  readonly #kernel: GifKernel;
  readonly #settings: GifSettings;
  /** The table in the file's header. With a palette for each frame, it is the first image's. */
  #globalPalette: Palette | undefined;
  readonly #mayChooseGlobal: boolean;
  #wasExact = false;

  constructor(kernel: GifKernel, settings: GifSettings, globalPalette: Palette | undefined, opensFile: boolean) {
    this.#kernel = kernel;
    this.#settings = settings;
    this.#globalPalette = globalPalette;
    this.#mayChooseGlobal = opensFile;
  }

  get globalPalette(): Palette | undefined {
    return this.#globalPalette;
  }

  /** Returns nothing if no change is worth its bytes. */
  code(task: FrameTask): Image | undefined {
    const kernel = this.#kernel;
    const { stages } = kernel;
    const tolerance = toleranceOf(task.quality, task.frames[0].paletted);
    if (tolerance === 0 && !this.#wasExact) stages.attendToAll();
    stages.findLiveTiles(task.frames[0].picture);
    kernel.include(task.covers);
    this.#wasExact = tolerance === 0;
    if (isEmpty(kernel.rectangle)) return undefined;
    const live = kernel.rectangle;
    if (this.#wasExact) {
      if (!this.#weigh(task, 0)) return undefined;
      if (this.#adoptExactPalette()) return this.#codeExactly(task);
      this.#wasExact = false;
    }
    return this.#codeRoughly(task, tolerance || toleranceOf(task.quality), live);
  }

  /** Returns whether anything is left to paint. */
  #weigh({ frames, covers }: FrameTask, tolerance: number): boolean {
    const { stages } = this.#kernel;
    const [{ picture }, ...future] = frames;
    const [span, ...futureSpans] = spansOf(frames);
    stages.beginFrame(tolerance || 1, span, frames[0].paletted);
    for (const [index, frame] of future.entries()) stages.addFuture(frame.picture, futureSpans[index]);
    stages.weigh(picture, tolerance === 0);
    this.#kernel.include(covers);
    return !isEmpty(this.#kernel.rectangle);
  }

  #adoptExactPalette(): boolean {
    const kernel = this.#kernel;
    if (this.#settings.palette === 'global' && this.#globalPalette) kernel.palette = this.#globalPalette;
    else if (!kernel.adoptExactPalette(this.#settings.colours)) return false;
    kernel.stages.mapToNearest();
    const isFull = kernel.stages.colourCount.value === 256;
    if (isFull) return kernel.stages.mapsExactly(true) !== 0;
    return this.#settings.palette === 'per-frame' || kernel.stages.mapsExactly(false) !== 0;
  }

  #codeExactly(task: FrameTask): Image | undefined {
    const kernel = this.#kernel;
    const { stages } = kernel;
    const rulesFor = (): number[] => {
      if (stages.colourCount.value === 256) return [KEEP.never];
      return [KEEP.freely, stages.mapsExactly(true) ? KEEP.never : KEEP.rarely, KEEP.always];
    };
    const own = this.#bestOf(rulesFor(), 0);
    const shared = this.#globalPalette;
    if (this.#settings.palette === 'global' || !shared)
      return this.#finish(task, own, this.#settings.palette === 'global');

    // The header's table costs no bytes, but may need longer codes.
    const palette = kernel.palette;
    const colours = new Set(shared);
    if (!palette.every((colour) => colours.has(colour))) return this.#finish(task, own, false);
    kernel.palette = shared;
    stages.mapToNearest();
    if (shared.length < 256 || stages.mapsExactly(true)) {
      const rule = shared.length === 256 ? KEEP.never : own.keepRule;
      const rival = { ...own, cost: own.cost + (3 << own.symbolBits) };
      const best = this.#bestOf([rule], 0, rival);
      if (best !== rival) return this.#finish(task, best, true);
    }
    kernel.palette = palette;
    return this.#finish(task, own, false);
  }

  /** Codes the frame again, with more weight on the tiles that came out worst, until it passes review. */
  #codeRoughly(task: FrameTask, tolerance: number, live: Rectangle): Image | undefined {
    const kernel = this.#kernel;
    const { stages } = kernel;
    const { picture } = task.frames[0];
    const isGlobal = this.#settings.palette === 'global';
    const leastLimit = P[60] * Math.max(1, Math.sqrt(tolerance / toleranceOf(80)));
    kernel.rectangle = live;
    stages.findSolid(picture);
    let best: Attempt | undefined;
    for (let pass = 0; pass <= P[61]; pass++) {
      kernel.rectangle = live;
      best = this.#weigh(task, tolerance) ? this.#search(task.frames[0], best?.keepRule) : undefined;
      STATS.pass = (STATS.pass ?? 0) + 1;
      if ((task.frames[0].paletted && P[39]) || stages.review(picture, leastLimit) <= 1) break;
    }
    return best && this.#finish(task, best, isGlobal);
  }

  #search({ paletted }: QueuedFrame, keepRule: number | undefined): Attempt {
    const kernel = this.#kernel;
    const { stages } = kernel;
    const { colours, dither, palette } = this.#settings;
    const isGlobal = palette === 'global';
    if (isGlobal && this.#globalPalette) {
      kernel.palette = this.#globalPalette;
    } else {
      stages.countColours();
      stages.quantise(Math.min(255, colours), stages.screenShare.value > P[47] ? P[43] * P[41] : P[41]);
    }
    if (dither === 'ordered' || dither === 'diffusion') stages.dither(DITHER_METHODS[dither]);
    else stages.mapToNearest();
    const isScreen = stages.screenShare.value > P[47];
    let rules: number[] = (isScreen || paletted) && !P[62] ? [KEEP.freely, KEEP.rarely] : [KEEP.freely];
    if (keepRule !== undefined) rules = [keepRule];
    if (stages.colourCount.value === 256) rules = [KEEP.never];
    const best = this.#bestOf(rules, dither === 'auto' && !(paletted && P[63] < 2) ? (isScreen ? P[46] : P[42]) : 0);
    if (!isGlobal && P[45] && !(paletted && P[63] < 1)) stages.refitPalette();
    return best;
  }

  /** Codes the rectangle under each rule, and leaves the cheapest result in the kernel, unless `rival` is cheaper. */
  #bestOf(keepRules: readonly number[], feedback: number, rival?: Attempt): Attempt {
    const { stages } = this.#kernel;
    let best = rival ?? { bytes: 0, cost: Infinity, symbolBits: 0, keepRule: KEEP.freely };
    for (const keepRule of keepRules) {
      const bytes = stages.attempt(keepRule, feedback);
      const cost = bytes + stages.excessError.value * P[49];
      if (cost >= best.cost) continue;
      best = { bytes, cost, symbolBits: stages.symbolBits.value, keepRule };
      stages.acceptAttempt();
    }
    STATS[`r${best.keepRule}/${keepRules.length}`] = (STATS[`r${best.keepRule}/${keepRules.length}`] ?? 0) + best.bytes;
    return best;
  }

  #finish({ clears, covers }: FrameTask, { bytes, symbolBits }: Attempt, isGlobal: boolean): Image | undefined {
    const kernel = this.#kernel;
    const { stages, palette, rectangle } = kernel;
    if (!stages.paint() && !covers) return undefined;
    if (clears) stages.dispose();
    const opensFile = this.#mayChooseGlobal && !this.#globalPalette;
    if (opensFile) this.#globalPalette = palette;
    const codes = kernel.bytesAt(stages.bestCodes.value, bytes);
    return {
      block: imageBlock(rectangle, isGlobal || opensFile ? undefined : palette, symbolBits, codes),
      clears,
      // Named even if no pixel has it, because some decoders clear to transparent only then.
      transparentIndex: palette.length < 256 ? palette.length : undefined,
    };
  }
}
