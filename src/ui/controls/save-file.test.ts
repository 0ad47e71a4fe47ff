import { expect, test } from 'vitest';
import { safeFileName } from './save-file.ts';

test.each([
  ['Camera Dec 21, 2:50 PM', 'Camera Dec 21, 2-50 PM.gif'],
  ['../../etc/passwd', 'etc-passwd.gif'],
  ['猫 🐈', '猫 🐈.gif'],
  ['line\nbreak\u202eexe', 'line break exe.gif'],
  ['CON', '_CON.gif'],
  [' ... ', 'looplet.gif'],
])('%j is saved as %j', (name, fileName) => {
  expect(safeFileName(name, 'gif')).toBe(fileName);
});

test('a long name is cut between characters, within what file systems take', () => {
  const fileName = safeFileName('🐈'.repeat(200), 'gif');
  expect(fileName).toMatch(/^(🐈)+\.gif$/u);
  expect(Buffer.byteLength(fileName)).toBeLessThan(240);
});
