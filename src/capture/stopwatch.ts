/** Turns moments on the clock into time recorded, leaving out pauses. All in milliseconds. */
export class Stopwatch {
  #counted = 0;
  #runningSince: number | undefined;

  get running(): boolean {
    return this.#runningSince !== undefined;
  }

  start(moment: number): void {
    this.#runningSince ??= moment;
  }

  stop(moment: number): void {
    this.#counted = this.at(moment);
    this.#runningSince = undefined;
  }

  /** Forgets the time so far. */
  reset(moment: number): void {
    this.#counted = 0;
    if (this.running) this.#runningSince = moment;
  }

  /** A moment before the latest start counts as that start. */
  at(moment: number): number {
    return this.#counted + Math.max(0, moment - (this.#runningSince ?? moment));
  }
}
