import { effect, signal, untracked } from '@preact/signals';
import { Animator } from '../../animation/animator.ts';
import { playbackOf } from '../../project/playback.ts';
import type { EditorSession } from './editor-session.ts';

/** Plays the open project as its GIF will play, and follows every edit. */
export class Player {
  /** The frame on show. */
  readonly index = signal(0);
  readonly playing = signal(false);
  readonly close: () => void;
  #animator: Animator | undefined;

  constructor({ project }: EditorSession) {
    this.close = effect(() => {
      const { frames, plays } = project.value;
      const animator = new Animator(playbackOf(project.value), { plays });
      this.#animator = animator;
      this.index.value = Math.min(this.index.peek(), frames.length - 1);
      animator.seek(this.index.peek());
      const unsubscribe = animator.on('frame', (index) => {
        this.index.value = index;
      });
      animator.on('ended', () => {
        this.playing.value = false;
      });
      if (untracked(() => this.playing.value)) animator.play();
      return () => {
        unsubscribe();
        animator.pause();
      };
    });
  }

  toggle(): void {
    this.playing.value = !this.playing.value;
    if (this.playing.value) this.#animator?.play();
    else this.#animator?.pause();
  }

  /** Pauses on a frame. */
  show(index: number): void {
    if (this.playing.value) this.toggle();
    this.#animator?.seek(index);
  }
}
