import fc from 'fast-check';
import {
  button,
  cameraFlags,
  expect,
  exportGif,
  openProject,
  projectAction,
  projectItems,
  setDelay,
  startRecording,
  test,
  toGallery,
} from '../support/app.ts';
import { processesOf, processTree, signalAll } from '../support/browsers.ts';
import { stepsOf } from '../support/counter.ts';
import { withOwnProfile } from '../support/scenes.ts';
import { inStore, lengthOf, openRecord, PROJECTS, pictureIds } from '../support/stored.ts';

const ROUNDS = 20;
const WAITS = fc.sample(fc.integer({ min: 0, max: 2000 }), { numRuns: ROUNDS, seed: 4, unbiased: true });
const MAY_LOSE_MS = 1000;

const storedProjects = (page) => inStore(page, PROJECTS, (store) => store.getAll());

/** Each starts some work, and returns a check for the next start, which gets the moment of the kill. */
const WORK = {
  async recording(page, count) {
    await startRecording(page);
    const started = performance.now();
    return async (next, killed) => {
      await expect(projectItems(next)).toHaveCount(count + 1);
      await expect(projectItems(next).first()).toContainText('Recovered');
      await openProject(next);
      expect(lengthOf(await openRecord(next))).toBeGreaterThan(killed - started - MAY_LOSE_MS);
    };
  },
  async editing(page, count) {
    await openProject(page);
    const edits = [];
    const editOn = async () => {
      for (let delay = 1000; ; delay += 10) {
        await setDelay(page, 1, delay);
        edits.push({ delay, moment: performance.now() });
      }
    };
    // It ends when the browser does.
    editOn().catch(() => {});
    return async (next, killed) => {
      await expect(projectItems(next)).toHaveCount(count);
      await openProject(next);
      const due = edits.findLast(({ moment }) => moment < killed - MAY_LOSE_MS)?.delay ?? 0;
      expect((await openRecord(next)).frames[0].delay).toBeGreaterThanOrEqual(due);
    };
  },
  async deleting(page, count) {
    await projectAction(page, 'Duplicate');
    await expect(projectItems(page)).toHaveCount(count + 1);
    const deleteTwo = async () => {
      for (const position of [count + 1, 1]) {
        await projectAction(page, 'Delete', position);
        await button(page, 'Dismiss').click();
      }
    };
    deleteTwo().catch(() => {});
    return async (next) => {
      await projectItems(next).first().waitFor();
      expect([count - 1, count, count + 1]).toContain(await projectItems(next).count());
    };
  },
};
const ORDER = ['recording', 'recording', 'editing', 'deleting'];

test('a browser killed while recording, editing or deleting loses at most a second', async ({ server }) => {
  test.setTimeout(400_000);
  let check = async () => {};
  const atNextStart = (work) =>
    withOwnProfile(cameraFlags(), async (page) => {
      await page.goto(server.url);
      await check(page);
      await toGallery(page);
      const projects = await storedProjects(page);
      const pictures = new Set(await pictureIds(page));
      expect(projects.flatMap(({ frames }) => frames).filter(({ picture }) => !pictures.has(picture))).toEqual([]);
      await expect(projectItems(page)).toHaveCount(projects.length);
      await work(page, projects.length);
    });

  for (const [round, wait] of WAITS.entries()) {
    await atNextStart(async (page, count) => {
      const kind = ORDER[round % ORDER.length];
      const processes = await processesOf(page.context().browser());
      const checkWork = await WORK[kind](page, count);
      // Deleting is over in a moment.
      await page.waitForTimeout(kind === 'deleting' ? wait / 4 : wait);
      const killed = performance.now();
      signalAll(processTree(processes[0]), 'SIGKILL');
      check = (next) => checkWork(next, killed);
    });
  }

  await atNextStart(async (page, count) => {
    expect(count).toBeGreaterThanOrEqual(5);
    for (let position = 1; position <= count; position++) {
      await openProject(page, position);
      const { frames, length } = await exportGif(page);
      expect(Math.abs(length - lengthOf(await openRecord(page)))).toBeLessThanOrEqual(20);
      expect(stepsOf(frames).filter((step) => step > 30)).toEqual([]);
      await expect(page.getByText('damaged')).toHaveCount(0);
      await toGallery(page);
    }
  });
});
