/** When each frame starts, with the total length as one more entry. */
export function startTimes(frames: readonly { readonly delay: number }[]): Float64Array {
  const starts = new Float64Array(frames.length + 1);
  for (let index = 0; index < frames.length; index++) starts[index + 1] = starts[index] + frames[index].delay;
  return starts;
}

/** The frame on show at `time`, which is never one without a delay. Times outside give the first or last frame. */
export function frameAt(starts: Float64Array, time: number): number {
  const length = starts[starts.length - 1];
  const from = Math.max(0, time);
  let low = 0;
  let high = starts.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= from && starts[middle] < length) low = middle;
    else high = middle - 1;
  }
  return low;
}
