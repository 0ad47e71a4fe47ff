import { expect, test } from 'vitest';
import { plain } from '../../../test/pictures.ts';
import { GIF_DELAYS } from '../../animation/timing.ts';
import { checkedFrames } from './checked-frames.ts';

const frame = (level, delay = 50, more = {}) => ({ ...plain(2, 2, [level, 0, 0, 255]), delay, ...more });

async function checked(frames, rules = {}) {
  const found = [];
  for await (const each of checkedFrames(frames, { maxSide: 100, grid: GIF_DELAYS, ...rules })) found.push(each);
  return found;
}
const summaryOf = (frames) => frames.map(({ data, delay, sourceFrames }) => [data[0], delay, sourceFrames]);

test.each([
  [[], 'frames is empty'],
  [undefined, 'frames must be'],
  ['frames', 'frames must be'],
  [[frame(0), null], 'frames[1] must be'],
  [[frame(0, 50, { data: new Uint8ClampedArray(15) })], 'frames[0].data has 15 bytes'],
  [[frame(0, 50, { data: new Uint32Array(16) })], 'frames[0].data must be'],
  [[frame(0), frame(0, -1)], 'frames[1].delay'],
  [[frame(0, '50')], 'frames[0].delay must be from 0 to 2147483648 milliseconds, not "50"'],
  [[frame(0, Number.NaN)], 'frames[0].delay'],
  [[frame(0, Number.POSITIVE_INFINITY)], 'frames[0].delay'],
  [[frame(0, 50, { width: 0 })], 'frames[0].width'],
  [[frame(0, 50, { width: 1.5 })], 'frames[0].width'],
  [[frame(0, 50, { height: 101 })], 'frames[0].height'],
])('bad input %# is an error that names the field', async (frames, message) => {
  await expect(checked(frames)).rejects.toThrow(message);
  if (Array.isArray(frames)) await expect(checked(frames.values())).rejects.toThrow(message);
});

test('a stream may get smaller than its first frame, but not larger', async () => {
  const large = { ...plain(4, 2, [9, 9, 9, 255]), delay: 50 };
  const [, padded] = await checked([large, frame(1)].values());
  expect([...padded.data.filter((_, at) => at % 4 === 0)]).toEqual([0, 1, 1, 0, 0, 1, 1, 0]);
  await expect(checked([frame(1), large].values())).rejects.toThrow('frames[1].width is 4');
});

test('frames are copies, read from just the part of a buffer that the view covers', async () => {
  const buffer = Uint8ClampedArray.from({ length: 40 }, (_, at) => at);
  const [copy] = await checked([frame(0, 50, { data: buffer.subarray(3, 19) })]);
  buffer.fill(0);
  expect([...copy.data]).toEqual(Array.from({ length: 16 }, (_, at) => at + 3));
});

test('a borrowed buffer holds its own frame, and nothing of the last one, until the next is asked for', async () => {
  const frames = [1, 2, 3, 4, 5].map((level) => ({ ...plain(level < 4 ? 2 : 1, 1, [level, 0, 0, 255]), delay: 50 }));
  const reds = [];
  for await (const { data } of checkedFrames(frames.values(), { maxSide: 9, grid: GIF_DELAYS, borrows: true })) {
    reds.push(`${data[0]}${data[4]}`);
  }
  expect(reds).toEqual(['11', '22', '33', '40', '50']);
});

test('a frame too short to play gives its time to a neighbour, and is counted', async () => {
  expect(summaryOf(await checked([frame(1, 40), frame(2, 10), frame(3, 100), frame(4, 0)]))).toEqual([
    [1, 50, 1],
    [3, 100, 4],
  ]);
});

test('a frame that only waits keeps its 0 where the format has the flag, and else gets 100 ms', async () => {
  const frames = [frame(1), frame(2, 0, { waitsForInput: true }), frame(3)];
  expect(summaryOf(await checked(frames, { holdsWaits: true })).map(([, delay]) => delay)).toEqual([50, 0, 50]);
  expect(summaryOf(await checked(frames)).map(([, delay]) => delay)).toEqual([50, 100, 50]);
});

test('an aborted signal rejects with its reason before a frame is read', async () => {
  const reason = new Error('stop');
  const untouched = { [Symbol.iterator]: () => expect.unreachable() };
  await expect(checked(untouched, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
});

test('an abort ends the wait for a source that has stalled, which is closed once it goes on', async () => {
  const controller = new AbortController();
  let resume = () => {};
  let closed = false;
  async function* stalling() {
    try {
      yield frame(1);
      await new Promise((resolve) => {
        resume = resolve;
        controller.abort(new Error('Enough'));
      });
      yield frame(2);
    } finally {
      closed = true;
    }
  }
  await expect(checked(stalling(), { signal: controller.signal })).rejects.toThrow('Enough');
  resume();
  await expect.poll(() => closed).toBe(true);
});

test('a frame may have getters for fields, as an ImageData with a delay added does', async () => {
  const inherited = Object.create(frame(7));
  for (const borrows of [false, true]) {
    expect(await checked([inherited], { borrows })).toEqual([{ ...frame(7), sourceFrames: 1 }]);
  }
});
