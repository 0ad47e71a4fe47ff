// Safari has its track processor only in workers. Chromium cannot transfer a track, so a port stands in for it.
import { expect, exportGif, recordCamera, test } from './support/app.ts';
import { colourAt, stepsOf } from './support/counter.ts';
import { watchTracks } from './support/scenes.ts';

function onThePage() {
  const Processor = MediaStreamTrackProcessor;
  for (const name of ['MediaStreamTrackProcessor', 'documentPictureInPicture', 'navigation']) delete window[name];
  const clone = structuredClone;
  window.structuredClone = (value, options) => {
    if (!(value instanceof MediaStreamTrack)) return clone(value, options);
    const { port1, port2 } = new MessageChannel();
    const { readable } = new Processor({ track: value });
    port1.postMessage(readable, [readable]);
    port1.onmessage = () => value.stop();
    window.movedTracks = (window.movedTracks ?? 0) + 1;
    return port2;
  };
}

function inTheWorker() {
  MessagePort.prototype.stop = function () {
    this.postMessage('stop');
  };
  // An Apple camera gives NV12.
  async function transform(frame, controller) {
    const { displayWidth: width, displayHeight: height, timestamp } = frame;
    const bytes = new Uint8Array(frame.allocationSize());
    await frame.copyTo(bytes);
    frame.close();
    const chroma = bytes.slice(width * height);
    for (let at = 0; at < chroma.length; at++)
      bytes[width * height + at] = chroma[(at >> 1) + ((at % 2) * chroma.length) / 2];
    const colorSpace = { matrix: 'smpte170m', fullRange: false };
    controller.enqueue(
      new VideoFrame(bytes, { format: 'NV12', codedWidth: width, codedHeight: height, timestamp, colorSpace }),
    );
  }
  self.MediaStreamTrackProcessor = function ({ track }) {
    const { readable, writable } = new TransformStream({ transform });
    track.onmessage = ({ data }) => data.pipeTo(writable);
    this.readable = readable;
  };
}

test('a track that is moved to the worker is recorded, and turned off afterwards', async ({ page, context }) => {
  const liveTracks = await watchTracks(page);
  await page.addInitScript(onThePage);
  await context.route('**/capture-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${inTheWorker})();${await response.text()}` });
  });
  await page.goto('./');
  await recordCamera(page, 12);
  expect(await page.evaluate('movedTracks')).toBe(1);
  await expect.poll(liveTracks).toBe(0);
  const { frames } = await exportGif(page);
  expect(frames.length).toBeGreaterThan(8);
  expect(Math.max(...stepsOf(frames))).toBeLessThan(15);
  expect(colourAt(frames[3], 0.25, 0.75)[0]).toBeGreaterThan(235);
  expect(colourAt(frames[3], 0.75, 0.75)[2]).toBeGreaterThan(235);
});
