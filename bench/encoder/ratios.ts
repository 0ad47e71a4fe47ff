export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Prints the geometric mean for each kind of clip, and the worst ratio. */
export function printRatios(label: string, results: readonly { kind: string; ratio: number }[]): void {
  const meanOf = (kind: string): number =>
    geometricMean(results.filter((result) => result.kind === kind).map(({ ratio }) => ratio));
  const means = [...new Set(results.map(({ kind }) => kind))].map((kind) => `${kind} ${meanOf(kind).toFixed(2)}`);
  console.log(`${label}: ${means.join(', ')}, worst clip ${Math.max(...results.map(({ ratio }) => ratio)).toFixed(2)}`);
}

export async function millisecondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return Math.round(performance.now() - start);
}
