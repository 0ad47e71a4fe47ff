import type { ExportProgress } from './export-work.ts';

export interface ExportForecast {
  /** From 0 to 1, counting a costly frame for more than a cheap one. */
  done: number;
  /** Of the whole file, once there is enough to go by. */
  bytes?: number;
}

/** What the first frame's cost counts for in judging the others, which hold only changes. */
const FIRST_FRAME_TRUST = 0.1;
const LEAST_DONE = 0.05;

const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Foresees a file's size from the bytes written so far and what each shot is thought to cost. */
export class SizeForecaster {
  readonly #shots: number;
  /** The weight of all shots before each. */
  #weightBefore: number[] | undefined;
  #first: { shots: number; bytes: number } | undefined;

  constructor(shots: number) {
    this.#shots = shots;
  }

  weigh(weights: readonly number[]): void {
    this.#weightBefore = [0];
    for (const [index, weight] of weights.entries()) this.#weightBefore.push(this.#weightBefore[index] + weight);
  }

  after(written: ExportProgress): ExportForecast {
    const [start] = written;
    if (start.to > 0 && start.bytes > 0) this.#first ??= { shots: start.to, bytes: start.bytes };
    const counted = sumOf(written.map(({ from, to }) => to - from)) / this.#shots;
    const before = this.#weightBefore;
    if (!before || !this.#first) return { done: counted / 2 };

    const bytes = sumOf(written.map((part) => part.bytes));
    const weight = sumOf(written.map(({ from, to }) => before[to] - before[from]));
    const [total, firstWeight] = [before[this.#shots], before[this.#first.shots]];
    const discount = 1 - FIRST_FRAME_TRUST;
    const rate = (bytes - discount * this.#first.bytes) / (weight - discount * firstWeight);
    const done = (counted + (weight < total ? (weight - firstWeight) / (total - firstWeight) : 1)) / 2;
    return { done, bytes: done >= LEAST_DONE ? bytes + (total - weight) * rate : undefined };
  }
}
