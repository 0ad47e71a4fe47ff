// The worker's end of each way that frames come from a source. None is slowed while the page is hidden.
import { FrameClock } from './frame-clock.ts';
import type { SourceKind } from './source-kind.ts';

export type SourceImage = VideoFrame | ImageBitmap;

/** A MediaStreamTrack, which workers' types lack. */
export interface Track {
  stop(): void;
}

/** One of: Chromium's stream, Safari's track, or a function that takes a picture of a video element. */
export type Feed = ReadableStream<VideoFrame> | Track | GrabImage;
export type GrabImage = () => Promise<SourceImage | undefined>;

export interface FeedSettings {
  kind: SourceKind;
  frameRate: number;
  /** For when a stream is silent. Gives nothing while the source has no new picture. */
  standby: GrabImage;
}

export interface Arrival {
  /** Must be closed, or the source stalls. */
  image: SourceImage;
  /** When it was captured, on this worker's `performance.now()`. */
  moment: number;
  /** For how many milliseconds before it we were too busy to take a frame. */
  busy: number;
}

/** Frames that may wait for us, to ride out a slow one. Beyond them the browser drops the oldest. */
export const WAITING_FRAMES = 2;
const SILENCE_MS = 400;
/** For each frame, so that the standby misses none. */
const STANDBY_LOOKS = 3;

type Processor = new (init: { track: Track; maxBufferSize: number }) => { readable: ReadableStream<VideoFrame> };

/** On the page in Chromium, in workers in Safari, and nowhere in Firefox. */
export function trackProcessor(): Processor | undefined {
  return (globalThis as { MediaStreamTrackProcessor?: unknown }).MediaStreamTrackProcessor as Processor | undefined;
}

/** Undefined if the promise takes longer. */
function within<Value>(milliseconds: number, promise: Promise<Value>): Promise<Value | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), milliseconds);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/**
 * Chromium's stream can be silent while the track is not: a still screen's only frame may come before the stream is
 * ours, and a camera's stream stops while anything in the page holds a few of its frames. The standby then fills in.
 */
async function* fromStream(
  stream: ReadableStream<VideoFrame>,
  { standby, kind, frameRate }: FeedSettings,
): AsyncGenerator<Arrival> {
  const reader = stream.getReader();
  const clock = new FrameClock();
  let frameIsDue = true;
  for (let arrived = performance.now(); ; ) {
    const busy = performance.now() - arrived;
    const reading = reader.read();
    for (let wait = SILENCE_MS; frameIsDue && !(await within(wait, reading)); wait = 1000 / frameRate / STANDBY_LOOKS) {
      const moment = performance.now();
      const image = await standby();
      if (!image) continue;
      frameIsDue = kind === 'camera';
      yield { image, moment, busy: 0 };
    }
    const { value: image } = await reading;
    if (!image) return;
    arrived = performance.now();
    frameIsDue = kind === 'camera';
    yield { image, moment: clock.momentOf(image.timestamp / 1000, arrived), busy };
  }
}

async function* fromGrabs(grab: GrabImage, frameRate: number): AsyncGenerator<Arrival> {
  for (let due = performance.now(); ; due = Math.max(due + 1000 / frameRate, performance.now())) {
    const wait = due - performance.now();
    await new Promise((resolve) => setTimeout(resolve, wait));
    const moment = performance.now();
    const image = await grab();
    if (image) yield { image, moment, busy: wait > 0 ? 0 : Number.POSITIVE_INFINITY };
  }
}

export function arrivalsOf(feed: Feed, settings: FeedSettings): AsyncGenerator<Arrival> {
  if (typeof feed === 'function') return fromGrabs(feed, settings.frameRate);
  if (feed instanceof ReadableStream) return fromStream(feed, settings);
  const TrackProcessor = trackProcessor();
  if (!TrackProcessor) throw new Error('This browser cannot read a track in a worker.');
  return fromStream(new TrackProcessor({ track: feed, maxBufferSize: WAITING_FRAMES }).readable, settings);
}
