import { expect, test } from 'vitest';
import { FILM, Ladder, TEXT } from './ladder.ts';

const SIZE = { width: 1280, height: 720 };

test('text keeps its width down to a lower quality than film does', () => {
  const qualityAtFirstShrink = (content) => {
    const ladder = new Ladder(content, SIZE, 80, 24);
    let distance = 0;
    while (ladder.at(distance).scale === 1) distance += 0.01;
    return ladder.at(distance).quality;
  };
  expect(qualityAtFirstShrink(TEXT)).toBeLessThan(qualityAtFirstShrink(FILM) - 20);
});

test('a ladder starts at what was chosen and never raises anything', () => {
  const ladder = new Ladder(FILM, { width: 40, height: 40 }, 30, 24);
  expect(ladder.at(0)).toMatchObject({ quality: 30, scale: 1 });
  expect(ladder.at(ladder.length)).toMatchObject({ quality: 1, scale: 1 });
});

test('a lossless format gives up width alone', () => {
  const ladder = new Ladder(FILM, SIZE, 100, undefined);
  expect(ladder.at(ladder.length)).toMatchObject({ quality: 100, scale: 64 / 1280 });
});
