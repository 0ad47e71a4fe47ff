import { expect, test } from 'vitest';
import { projectFromJournal } from './journal.ts';

const row = (start, width, height, end = start) => ({ picture: `p${start}`, start, end, width, height });

test('a frame lasts until the next starts, and the last until the recording was last alive', () => {
  const project = projectFromJournal({ origin: 'screen', pixelRatio: 2 }, [
    row(0, 8, 6, 250),
    row(300, 8, 6),
    row(333, 8, 6, 2000),
  ]);
  expect(project.frames).toEqual([
    { picture: 'p0', delay: 300 },
    { picture: 'p300', delay: 33 },
    { picture: 'p333', delay: 1667 },
  ]);
  expect(project).toMatchObject({ width: 8, height: 6, pixelRatio: 2, background: null });
});

test('a window that changed size gets a canvas that holds every picture unscaled', () => {
  const project = projectFromJournal({ origin: 'screen', pixelRatio: 1 }, [row(0, 8, 6), row(10, 4, 9, 20)]);
  expect(project).toMatchObject({
    width: 8,
    height: 9,
    background: '#000000',
    frames: [{ fit: 'centre' }, { fit: 'centre' }],
  });
});

test('a camera that turned gets the canvas it had longest', () => {
  const project = projectFromJournal({ origin: 'camera', pixelRatio: 1 }, [
    row(0, 8, 6),
    row(100, 6, 8),
    row(180, 6, 8, 260),
  ]);
  expect(project).toMatchObject({ width: 6, height: 8 });
});

test('a first or last frame that is too short to play gives its time to its neighbour', () => {
  const rows = [row(0, 8, 6), row(4, 8, 6), row(70, 8, 6), row(140, 8, 6, 150)];
  expect(projectFromJournal({ origin: 'camera', pixelRatio: 1 }, rows).frames).toEqual([
    { picture: 'p4', delay: 70 },
    { picture: 'p70', delay: 80 },
  ]);
});
