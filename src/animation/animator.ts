import { type Clock, sharedClock } from './clock.ts';
import { frameAt, startTimes } from './timeline.ts';

export interface AnimatorFrame {
  /** Milliseconds. Playing passes over a frame with 0; `seek` and `step` still reach it. */
  readonly delay: number;
  /** Playing waits here for `proceed()`, or for the delay if it is above 0. */
  readonly waitsForInput?: boolean;
}

export interface AnimatorOptions {
  /** Total number of plays. 0, the default, is endless. */
  plays?: number;
  clock?: Clock;
}

export interface AnimatorEvents {
  /** Another frame is to be shown. */
  frame: (index: number) => void;
  /** The last play is over. The last frame stays. */
  ended: () => void;
}

/**
 * Says which frame of an animation is due; drawing is the caller's job.
 * The frame is worked out from the clock on every tick, so it cannot drift and it skips frames when late.
 */
export class Animator {
  readonly #frames: readonly AnimatorFrame[];
  readonly #starts: Float64Array;
  /** The frames that wait for input with no time limit. */
  readonly #gates: number[] = [];
  readonly #plays: number;
  readonly #clock: Clock;
  readonly #listeners = { frame: new Set<AnimatorEvents['frame']>(), ended: new Set<AnimatorEvents['ended']>() };
  #index = 0;
  /** Milliseconds into the current play, as of `#tickedAt`. */
  #time = 0;
  #tickedAt = 0;
  #playsDone = 0;
  #stopTicking: (() => void) | undefined;

  constructor(frames: readonly AnimatorFrame[], { plays = 0, clock = sharedClock }: AnimatorOptions = {}) {
    if (!Array.isArray(frames) || frames.length === 0)
      throw new RangeError('frames must be an array of at least one frame.');
    if (!Number.isInteger(plays) || plays < 0)
      throw new RangeError(`plays must be a whole number from 0 up, not ${plays}.`);
    if (typeof clock?.now !== 'function' || typeof clock.subscribe !== 'function')
      throw new TypeError('clock must have the methods now and subscribe.');
    this.#frames = frames.map((frame: AnimatorFrame | undefined, index) => {
      if (!frame || !Number.isFinite(frame.delay) || frame.delay < 0) {
        throw new RangeError(`frames[${index}].delay must be a number from 0 up, not ${frame?.delay}.`);
      }
      if (frame.waitsForInput && frame.delay === 0) this.#gates.push(index);
      return { delay: frame.delay, waitsForInput: frame.waitsForInput };
    });
    this.#starts = startTimes(this.#frames);
    this.#plays = plays;
    this.#clock = clock;
  }

  /** The frame to show now. */
  get index(): number {
    return this.#index;
  }

  get playing(): boolean {
    return this.#stopTicking !== undefined;
  }

  /** Whether the frame on show asks for a key or tap. */
  get waiting(): boolean {
    return this.playing && this.#frames[this.#index].waitsForInput === true;
  }

  /** The length of one play, in milliseconds. */
  get duration(): number {
    return this.#starts[this.#frames.length];
  }

  /** Returns a function that removes the listener. */
  on<Name extends keyof AnimatorEvents>(name: Name, listener: AnimatorEvents[Name]): () => void {
    if (!Object.hasOwn(this.#listeners, name)) throw new RangeError(`name must be "frame" or "ended", not ${name}.`);
    if (typeof listener !== 'function') throw new TypeError(`listener must be a function, not ${listener}.`);
    const listeners = this.#listeners[name] as Set<AnimatorEvents[Name]>;
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }

  /** Goes on from where it was paused, or starts again once it has ended. */
  play(): void {
    if (this.playing) return;
    this.#tickedAt = this.#clock.now();
    this.#stopTicking = this.#clock.subscribe((now) => this.#tick(now));
    if (this.#ended) this.seek(0);
  }

  pause(): void {
    if (this.playing) this.#tick(this.#clock.now());
    this.#stop();
  }

  /** Goes to the start of a frame. Playing goes on from there. */
  seek(index: number): void {
    if (!Number.isInteger(index) || index < 0 || index >= this.#frames.length) {
      throw new RangeError(`index must be a whole number from 0 to ${this.#frames.length - 1}, not ${index}.`);
    }
    if (this.#ended) this.#playsDone = 0;
    this.#time = this.#starts[index];
    this.#tickedAt = this.#clock.now();
    this.#show(index);
  }

  /** Pauses and moves by `count` frames, backwards when negative, round the ends. */
  step(count = 1): void {
    if (!Number.isInteger(count)) throw new RangeError(`count must be a whole number, not ${count}.`);
    const { length } = this.#frames;
    this.#stop();
    this.seek((((this.#index + count) % length) + length) % length);
  }

  /** Ends the wait of a frame that waits for input. */
  proceed(): void {
    if (!this.waiting) return;
    const next = this.#index + 1;
    if (next < this.#frames.length) this.seek(next);
    else if (this.#countPlays(1)) this.seek(0);
  }

  get #ended(): boolean {
    return this.#plays > 0 && this.#playsDone >= this.#plays;
  }

  #stop(): void {
    this.#stopTicking?.();
    this.#stopTicking = undefined;
  }

  #tick(now: number): void {
    const { duration } = this;
    this.#time += Math.max(0, now - this.#tickedAt);
    this.#tickedAt = now;
    const gate = this.#gates.find((index) => index >= this.#index);
    if (gate === undefined && this.#time >= duration) {
      const skipsWholePlays = this.#gates.length === 0 && duration > 0;
      const plays = skipsWholePlays ? Math.floor(this.#time / duration) : 1;
      if (!this.#countPlays(plays)) return;
      this.#time -= plays * duration;
      this.#showDue(this.#gates.at(0));
    } else {
      this.#showDue(gate);
    }
  }

  #showDue(gate: number | undefined): void {
    const held = gate !== undefined && this.#time >= this.#starts[gate];
    this.#show(held ? gate : frameAt(this.#starts, this.#time));
  }

  /** Returns whether there is more to play. */
  #countPlays(plays: number): boolean {
    this.#playsDone += plays;
    if (!this.#ended) return true;
    this.#stop();
    this.#show(Math.max(frameAt(this.#starts, this.duration), this.#gates.at(-1) ?? 0));
    for (const listener of [...this.#listeners.ended]) listener();
    return false;
  }

  #show(index: number): void {
    if (index === this.#index) return;
    this.#index = index;
    for (const listener of [...this.#listeners.frame]) listener(index);
  }
}
