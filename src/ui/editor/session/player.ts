import { batch, computed, effect, type ReadonlySignal, signal, untracked } from '@preact/signals';
import { Animator } from '../../../animation/animator.ts';
import type { DelayGrid } from '../../../animation/timing.ts';
import type { Project } from '../../../project/project.ts';
import { type Moment, momentsOf, scheduleOf } from '../../../project/schedule.ts';

type Place = Pick<Moment, 'index' | 'offset'>;

/** Plays the open project as its file will play, and follows every edit. */
export class Player {
  readonly playing = signal(false);
  /** What is on show. */
  readonly moment: ReadonlySignal<Moment>;
  /** The frame on show. */
  readonly index = computed(() => this.moment.value.index);
  /** How far into that frame the playhead is, in milliseconds. */
  readonly offset = computed(() => this.#place.value.offset);
  readonly waiting = computed(() => this.playing.value && this.moment.value.waitsForInput === true);
  readonly close: () => void;
  readonly #place = signal<Place>({ index: 0, offset: 0 });
  /** Read only while playing, so that an edit does not pay for it. */
  readonly #run: ReadonlySignal<{ moments: Moment[]; animator: Animator }>;
  readonly #onRest: () => void;
  /** Playing goes on from the place, not from where the animator was paused. */
  #moved = false;

  /** `onRest` is called when playing is paused or ends. */
  constructor(project: ReadonlySignal<Project>, grid: ReadonlySignal<DelayGrid>, onRest: () => void) {
    this.#onRest = onRest;
    this.#run = computed(() => {
      const moments = momentsOf(project.value, grid.value);
      return { moments, animator: new Animator(moments, { plays: project.value.plays }) };
    });
    const index = computed(() => Math.min(this.#place.value.index, project.value.frames.length - 1));
    const inFrame = computed(() => scheduleOf(project.value, grid.value).momentsIn(index.value, project.value.layers));
    this.moment = computed(() => {
      const { offset } = this.#place.value;
      return inFrame.value.findLast((moment) => moment.offset <= offset) ?? inFrame.value[0];
    });
    this.close = effect(() => {
      if (!this.playing.value) return undefined;
      const { moments, animator } = this.#run.value;
      return untracked(() => this.#start(moments, animator));
    });
  }

  toggle(): void {
    if (this.playing.value) this.pause();
    else this.playing.value = true;
  }

  pause(): void {
    if (!this.playing.value) return;
    this.playing.value = false;
    this.#onRest();
  }

  /** Pauses on a frame, `offset` milliseconds into it. */
  show(index: number, offset = 0): void {
    this.#moved = true;
    batch(() => {
      this.playing.value = false;
      this.#place.value = { index, offset };
    });
  }

  /** Ends the wait of a frame that waits for input. Returns whether there was one. */
  proceed(): boolean {
    if (!this.waiting.value) return false;
    this.#run.value.animator.proceed();
    return true;
  }

  /** What will be shown next, while playing. */
  upcoming(count: number): Moment[] {
    if (!this.playing.value) return [];
    const { moments, animator } = this.#run.value;
    const found: Moment[] = [];
    for (let step = 1; step < moments.length && found.length < count; step++) {
      const moment = moments[(animator.index + step) % moments.length];
      if (moment.delay > 0 || moment.waitsForInput) found.push(moment);
    }
    return found;
  }

  /** Returns the function that stops it. */
  #start(moments: readonly Moment[], animator: Animator): () => void {
    const { index, offset } = this.moment.value;
    const nth = moments.findIndex((moment) => moment.index === index && moment.offset === offset);
    if (this.#moved || nth !== animator.index) animator.seek(nth);
    this.#moved = false;
    const listeners = [
      animator.on('frame', (due) => {
        this.#place.value = moments[due];
      }),
      animator.on('ended', () => this.pause()),
    ];
    animator.play();
    return () => {
      for (const remove of listeners) remove();
      animator.pause();
    };
  }
}
