import { expect, test } from 'vitest';
import { record, redo, startHistory, undo } from './history.ts';

test('undo and redo walk the edits, and a new edit drops what was undone', () => {
  const two = record(record(startHistory(0), 'one', 1), 'two', 2);
  expect([undo(two), undo(undo(undo(two))), redo(undo(undo(two)))].map((history) => history.present)).toEqual([
    1, 0, 1,
  ]);
  expect(redo(record(undo(two), 'three', 3)).present).toBe(3);
});

test('a drag is one step', () => {
  const drag = Symbol();
  const dragged = [1, 2, 3].reduce((history, value) => record(history, 'drag', value, drag), startHistory(0));
  expect([dragged.present, undo(dragged).present]).toEqual([3, 0]);
  expect(undo(record(dragged, 'drag', 4, Symbol())).present).toBe(3);
});
