import { expect, test } from 'vitest';
import { Animator } from './animator.ts';

function setUp(frames, plays = 0) {
  let now = 1000;
  const ticks = new Set();
  const clock = {
    now: () => now,
    subscribe(tick) {
      ticks.add(tick);
      return () => ticks.delete(tick);
    },
  };
  const animator = new Animator(
    frames.map((frame) => (typeof frame === 'number' ? { delay: frame } : frame)),
    { plays, clock },
  );
  const events = [];
  animator.on('frame', (index) => events.push([now - 1000, index]));
  animator.on('ended', () => events.push([now - 1000, 'ended']));
  const run = (ms, tickMs = 1) => {
    for (let passed = 0; passed < ms; passed += tickMs) {
      now += tickMs;
      for (const tick of [...ticks]) tick(now);
    }
  };
  return { animator, events, run, ticks };
}

test('shows each frame for its delay, for the number of plays, and stays on the last', () => {
  const { animator, events, run, ticks } = setUp([100, 20, 300], 2);
  animator.play();
  run(2000);
  expect(events.map(String)).toEqual(['100,1', '120,2', '420,0', '520,1', '540,2', '840,ended']);
  expect([animator.index, animator.playing, ticks.size]).toEqual([2, false, 0]);
});

test('does not drift over an hour of ticks that never meet a frame boundary', () => {
  const { animator, run } = setUp([30, 30, 40]);
  animator.play();
  run(17 * 211_765, 17);
  expect(animator.index).toBe(0); // 3,600,005 ms
  run(60, 60);
  expect(animator.index).toBe(2);
});

test('skips frames and whole plays when late', () => {
  const { animator, events, run } = setUp([50, 50, 50, 50], 5);
  animator.play();
  run(560, 560);
  run(5000, 5000);
  expect(events.map(String)).toEqual(['560,3', '5560,ended']);
});

test('a pause keeps what is left of the frame', () => {
  const { animator, events, run } = setUp([100, 100]);
  animator.play();
  run(70);
  animator.pause();
  run(500);
  animator.play();
  run(40);
  expect(events).toEqual([[600, 1]]);
});

test('playing passes over frames with no delay, and stepping reaches them, round the ends', () => {
  const { animator, events, run } = setUp([20, 0, 20, 0], 1);
  animator.play();
  run(50);
  expect(events.map(String)).toEqual(['20,2', '40,ended']);
  const visited = [1, 1, 1, -2].map((count) => {
    animator.step(count);
    return animator.index;
  });
  expect(visited).toEqual([3, 0, 1, 3]);
});

test('play after the end starts again, and seek while playing goes on from that frame', () => {
  const { animator, events, run } = setUp([10, 10, 10], 1);
  animator.play();
  run(30);
  events.length = 0;
  animator.play();
  run(5);
  animator.seek(2);
  run(20);
  expect(events.map(String)).toEqual(['30,0', '35,2', '45,ended']);
});

test('waits for input for ever without a delay, and at most for the delay with one', () => {
  const { animator, events, run } = setUp([
    10,
    { delay: 0, waitsForInput: true },
    { delay: 50, waitsForInput: true },
    10,
  ]);
  animator.play();
  run(1000, 500);
  expect([animator.index, animator.waiting]).toEqual([1, true]);
  animator.proceed();
  run(100);
  animator.proceed();
  run(5);
  animator.proceed();
  expect(events.map(String)).toEqual(['500,1', '1000,2', '1050,3', '1060,0', '1070,1', '1100,2', '1105,3']);
});

test('plays on the real clock where there is no display', async () => {
  const animator = new Animator([{ delay: 10 }, { delay: 10 }], { plays: 1 });
  const ended = new Promise((resolve) => animator.on('ended', resolve));
  animator.play();
  await ended;
  expect(animator.index).toBe(1);
});

test('bad arguments name the field', () => {
  expect(() => new Animator([])).toThrow(/frames/);
  expect(() => new Animator([{ delay: 1 }, { delay: Number.NaN }])).toThrow(/frames\[1\]\.delay/);
  expect(() => new Animator([{ delay: 1 }], { plays: -1 })).toThrow(/plays/);
  expect(() => new Animator([{ delay: 1 }], { clock: {} })).toThrow(/clock/);
  expect(() => new Animator([{ delay: 1 }]).on('frame')).toThrow(/listener/);
  expect(() => new Animator([{ delay: 1 }]).seek(1)).toThrow(/index/);
});
