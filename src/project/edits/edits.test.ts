import { expect, test } from 'vitest';
import { newProject, picturesOf } from '../project.ts';
import { deleteFrames, trim } from './frames.ts';
import { changeSpeed, setDelay, setPlays } from './timing.ts';

const project = newProject({
  origin: 'import',
  width: 1,
  height: 1,
  frames: [...'abcde'].map((picture) => ({ picture, delay: 100 })),
});
const summary = ({ frames }) => frames.map(({ picture, delay }) => picture + delay).join(' ');

test('a delay or a speed changes the selected frames only', () => {
  expect(summary(setDelay(project, [1, 3], 40))).toBe('a100 b40 c100 d40 e100');
  expect(summary(changeSpeed(project, [0, 1], 0.5))).toBe('a200 b200 c100 d100 e100');
  expect(summary(project)).toBe('a100 b100 c100 d100 e100');
});

test('a trim can be widened again, and the frames come back at the speed of the rest', () => {
  const trimmed = trim(project, 1, 2);
  expect(summary(trimmed)).toBe('b100 c100');
  expect(picturesOf(trimmed).size).toBe(5);
  expect(summary(trim(changeSpeed(trimmed, [0, 1], 2), 0, 3))).toBe('a50 b50 c50 d50');
});

test('a trim and a deletion always leave a frame', () => {
  expect(summary(trim(project, 9, 2))).toBe('e100');
  expect(summary(deleteFrames(project, [0, 2, 4]))).toBe('b100 d100');
  expect(deleteFrames(project, [0, 1, 2, 3, 4])).toBe(project);
});

test('an edit that changes nothing gives back the same project', () => {
  for (const edited of [
    setDelay(project, [2], 100),
    changeSpeed(project, [0], 1),
    trim(project, 0, 4),
    setPlays(project, 0),
  ]) {
    expect(edited).toBe(project);
  }
});
