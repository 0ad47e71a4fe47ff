import { frameAt, startTimes } from '../animation/timeline.ts';
import { type DelayGrid, fitDelays, GIF_DELAYS } from '../animation/timing.ts';
import type { ImageLayer, Layer, LayerId } from './layer.ts';
import type { Project, ProjectFrame } from './project.ts';

/** A stretch of one frame in which nothing changes: one frame of an exported file. */
export interface Moment {
  /** The project's frame. */
  index: number;
  /** Milliseconds into that frame. */
  offset: number;
  /** On the format's grid. */
  delay: number;
  waitsForInput?: boolean;
}

interface Fade {
  from: number;
  to: number;
  into: number;
}

interface LayerClock {
  /** For each frame, how long the layer has been shown before it; then the total. */
  shown: Float64Array;
  lastDelay: number;
}

/** Fades and movement get 25 frames a second where the project has fewer. */
const MOTION_STEP_MS = 40;
const MIN_MOMENT_MS = 20;
/** Bounds on the frames gained, so that a still held for hours stays a small file. */
const MAX_MOTION_STEPS = 500;
const MAX_PROGRESS_STEPS = 100;
const MAX_GAINED = 20_000;

function cached<Key, Value>(
  known: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

const overlayStarts = new WeakMap<ImageLayer['frames'], Float64Array>();
const startsOf = ({ frames }: ImageLayer): Float64Array => cached(overlayStarts, frames, () => startTimes(frames));

/** Says when each frame is shown in a format, and where every fade and layer has got to by then. */
export class Schedule {
  /** For each frame, as the format holds it. A dropped frame has 0. */
  readonly delays: readonly number[];
  readonly starts: Float64Array;
  readonly #frames: readonly ProjectFrame[];
  readonly #grid: DelayGrid;
  readonly #fades: (Fade | undefined)[];
  readonly #clocks = new Map<LayerId, LayerClock>();

  constructor({ frames, loopFade }: Project, grid: DelayGrid) {
    this.#frames = frames;
    this.#grid = grid;
    this.delays = fitDelays(
      frames.map((frame) => frame.delay),
      grid,
    );
    this.starts = startTimes(this.delays.map((delay) => ({ delay })));
    this.#fades = new Array(frames.length);
    // A fade reaches back over earlier frames, but never past the fade before it.
    for (let index = 0, first = 0; index < frames.length; index++) {
      const duration = index === frames.length - 1 ? loopFade : frames[index].fade;
      if (!duration) continue;
      const to = this.starts[index + 1];
      const fade = { from: Math.max(this.starts[first], to - duration), to, into: (index + 1) % frames.length };
      this.#fades.fill(fade, first, index + 1);
      first = index + 1;
    }
  }

  /** The frame that is dissolving in, and how far it has got. */
  fadeAt({ index, offset, delay }: Moment): { into: number; amount: number } | undefined {
    const fade = this.#fades[index];
    const time = this.starts[index] + offset + delay / 2;
    if (!fade || time <= fade.from) return undefined;
    return { into: fade.into, amount: (time - fade.from) / (fade.to - fade.from) };
  }

  /** How far a layer has moved: 0 at its first moment, 1 at its last. */
  travelAt(layer: Layer, { index, offset }: Moment): number {
    if (!layer.end) return 0;
    const { shown, lastDelay } = this.#clock(layer);
    const span = shown[shown.length - 1];
    // A cover moves only when the picture does, or it would slide off a secret that is still there.
    const [time, rest] =
      layer.kind === 'cover'
        ? [shown[index], lastDelay]
        : [shown[index] + offset, Math.min(lastDelay, 2 * this.#stepOf(span, MAX_MOTION_STEPS))];
    return span > rest ? Math.min(1, time / (span - rest)) : 0;
  }

  /** The share of a layer's time that is over once the moment is. */
  elapsedAt(layer: Layer, { index, offset, delay }: Moment): number {
    const { shown } = this.#clock(layer);
    return (shown[index] + offset + delay) / shown[shown.length - 1] || 0;
  }

  overlayFrameAt(layer: ImageLayer, { index, offset, delay }: Moment): number {
    const starts = startsOf(layer);
    const length = starts[starts.length - 1];
    if (layer.frames.length === 1 || length === 0) return 0;
    return frameAt(starts, (this.#clock(layer).shown[index] + offset + delay / 2) % length);
  }

  /** A frame, cut wherever one of `layers` or a fade changes it. The frame itself is never moved or lengthened. */
  momentsIn(index: number, layers: readonly Layer[]): Moment[] {
    const { step, min } = this.#grid;
    const { waitsForInput } = this.#frames[index];
    const length = this.delays[index];
    const shortest = Math.max(min, MIN_MOMENT_MS, this.starts[this.delays.length] / MAX_GAINED);
    if (waitsForInput) return [{ index, offset: 0, delay: length, waitsForInput }];
    const moments: Moment[] = [];
    let offset = 0;
    if (length >= 2 * shortest) {
      for (const change of this.#changesIn(index, layers, shortest).sort((a, b) => a - b)) {
        const cut = Math.round(change / step) * step;
        if (cut - offset < shortest || length - cut < shortest) continue;
        moments.push({ index, offset, delay: cut - offset });
        offset = cut;
      }
    }
    moments.push({ index, offset, delay: length - offset });
    return moments;
  }

  #changesIn(index: number, layers: readonly Layer[], shortest: number): number[] {
    const length = this.delays[index];
    const changes: number[] = [];
    const addSteps = (from: number, step: number): void => {
      const count = Math.floor((length - from) / Math.max(step, shortest));
      changes.push(from);
      for (let nth = 1; nth < count; nth++) changes.push(from + ((length - from) * nth) / count);
    };
    const fade = this.#fades[index];
    if (fade) addSteps(Math.max(0, fade.from - this.starts[index]), MOTION_STEP_MS);
    for (const layer of layers) {
      const moves = layer.end && layer.kind !== 'cover';
      const plays = layer.kind === 'image' && layer.frames.length > 1;
      if (!(moves || plays || layer.kind === 'progress') || !this.#frames[index].layers?.includes(layer.id)) continue;
      const { shown } = this.#clock(layer);
      if (plays) addOverlayChanges(changes, startsOf(layer), shown[index], length, shortest);
      if (moves || !plays)
        addSteps(0, this.#stepOf(shown[shown.length - 1], moves ? MAX_MOTION_STEPS : MAX_PROGRESS_STEPS));
    }
    return changes;
  }

  #stepOf(span: number, most: number): number {
    return Math.max(MOTION_STEP_MS, span / most);
  }

  #clock({ id }: Layer): LayerClock {
    return cached(this.#clocks, id, () => {
      const shown = new Float64Array(this.#frames.length + 1);
      let lastDelay = 0;
      for (let index = 0; index < this.#frames.length; index++) {
        const delay = this.#frames[index].layers?.includes(id) ? this.delays[index] : 0;
        shown[index + 1] = shown[index] + delay;
        lastDelay = delay || lastDelay;
      }
      return { shown, lastDelay };
    });
  }
}

/** The times within `length` at which an overlay that has played for `played` shows its next frame. */
function addOverlayChanges(
  changes: number[],
  starts: Float64Array,
  played: number,
  length: number,
  shortest: number,
): void {
  const loop = starts[starts.length - 1];
  for (let time = 0; loop > 0 && time < length; ) {
    // Looking half a moment ahead passes over changes too close together to be shown.
    const ahead = time + shortest / 2;
    const within = (played + ahead) % loop;
    time = Math.max(time + shortest, ahead + starts[frameAt(starts, within) + 1] - within);
    changes.push(time);
  }
}

// By frames, not by project, so that dragging a layer or a crop does not work it all out again.
const schedules = new WeakMap<Project['frames'], Map<string, Schedule>>();

export function scheduleOf(project: Project, grid: DelayGrid = GIF_DELAYS): Schedule {
  const byTiming = cached(schedules, project.frames, () => new Map());
  return cached(byTiming, `${grid.step} ${grid.min} ${project.loopFade}`, () => new Schedule(project, grid));
}

/** Every frame as one or more moments, in order. A frame that the format drops has one with no delay. */
export function momentsOf(project: Project, grid: DelayGrid = GIF_DELAYS): Moment[] {
  const schedule = scheduleOf(project, grid);
  const moments: Moment[] = [];
  for (let index = 0; index < project.frames.length; index++)
    for (const moment of schedule.momentsIn(index, project.layers)) moments.push(moment);
  return moments;
}
