// The page's end of each way that frames come from a source.
import { proxy, transfer } from 'comlink';
import { type Feed, type GrabImage, type SourceImage, trackProcessor, WAITING_FRAMES } from './feeds-work.ts';

const STANDBY_IDLE_MS = 2000;

async function grab(video: HTMLVideoElement): Promise<SourceImage | undefined> {
  if (video.paused) video.play().catch(() => {});
  if (video.readyState < video.HAVE_CURRENT_DATA || video.videoWidth === 0) return undefined;
  try {
    const image =
      typeof VideoFrame === 'function' ? new VideoFrame(video, { timestamp: 0 }) : await createImageBitmap(video);
    return transfer(image, [image]);
  } catch {
    // The element has no picture for a moment while its source changes size.
    return undefined;
  }
}

function videoOf(track: MediaStreamTrack): HTMLVideoElement {
  const srcObject = new MediaStream([track]);
  return Object.assign(document.createElement('video'), { muted: true, playsInline: true, srcObject });
}

function videoFeed(track: MediaStreamTrack): Feed {
  const video = videoOf(track);
  return proxy(() => grab(video));
}

/** Gives each new picture of a video element, which exists only while it is being asked. */
export function standbyOf(track: MediaStreamTrack): GrabImage {
  let watching: { video: HTMLVideoElement; framesSeen: number } | undefined;
  let idle: ReturnType<typeof setTimeout> | undefined;
  return proxy(async () => {
    watching ??= { video: videoOf(track), framesSeen: -1 };
    const watched = watching;
    clearTimeout(idle);
    idle = setTimeout(() => {
      watched.video.srcObject = null;
      watching = undefined;
    }, STANDBY_IDLE_MS);
    const { totalVideoFrames } = watched.video.getVideoPlaybackQuality();
    if (totalVideoFrames === watched.framesSeen) return undefined;
    const image = await grab(watched.video);
    if (image) watched.framesSeen = totalVideoFrames;
    return image;
  });
}

/** A track to give away, so that the page keeps its own for the preview. Undefined where tracks cannot be moved. */
function movableCopy(track: MediaStreamTrack): MediaStreamTrack | undefined {
  const copy = track.clone();
  try {
    return structuredClone(copy, { transfer: [copy as unknown as Transferable] });
  } catch {
    copy.stop();
    return undefined;
  }
}

/** The fastest feed that this browser has, ready to be passed to the worker. */
export function feedOf(track: MediaStreamTrack, workerReadsTracks: boolean): Feed {
  const TrackProcessor = trackProcessor();
  if (TrackProcessor) {
    const { readable } = new TrackProcessor({ track, maxBufferSize: WAITING_FRAMES });
    return transfer(readable, [readable]);
  }
  const copy = workerReadsTracks ? movableCopy(track) : undefined;
  return copy ? transfer(copy, [copy as unknown as Transferable]) : videoFeed(track);
}
