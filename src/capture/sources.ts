import { explainSourceError, whyUnavailable } from './source-errors.ts';
import type { SourceKind } from './source-kind.ts';

export const FRAME_RATES = [10, 15, 20, 25, 30, 50, 60] as const;
/** Besides `native`, the picture's height in a landscape source. */
export const RESOLUTIONS = ['native', '1080', '720', '480', '360'] as const;

export interface SourceSettings {
  frameRate: number;
  resolution: (typeof RESOLUTIONS)[number];
  /** For a camera. The chosen device wins over the side that it faces. */
  deviceId?: string;
  facing?: 'user' | 'environment';
}

export interface Source {
  kind: SourceKind;
  stream: MediaStream;
  track: MediaStreamTrack;
  frameRate: number;
  /** Captured pixels for each CSS pixel. */
  pixelRatio: number;
}

/** A camera gives its nearest mode, so asking for this gets its largest. */
const LARGEST_CAMERA = { width: { ideal: 3840 }, height: { ideal: 2160 } };

async function openCamera({ frameRate, resolution, deviceId, facing = 'user' }: SourceSettings): Promise<MediaStream> {
  const size = resolution === 'native' ? LARGEST_CAMERA : { height: { ideal: Number(resolution) } };
  const video = { frameRate: { ideal: frameRate }, ...size, facingMode: { ideal: facing } };
  if (!deviceId) return navigator.mediaDevices.getUserMedia({ video });
  try {
    return await navigator.mediaDevices.getUserMedia({ video: { ...video, deviceId: { exact: deviceId } } });
  } catch (error) {
    // The camera that was used last time has been unplugged.
    if (!['OverconstrainedError', 'NotFoundError'].includes((error as Error).name)) throw error;
    return navigator.mediaDevices.getUserMedia({ video });
  }
}

function openScreen({ frameRate, resolution }: SourceSettings): Promise<MediaStream> {
  const size = resolution === 'native' ? { resizeMode: 'none' } : { height: { max: Number(resolution) } };
  const options = {
    video: { frameRate: { ideal: frameRate, max: frameRate }, ...size },
    audio: false,
    surfaceSwitching: 'include',
  };
  return navigator.mediaDevices.getDisplayMedia(options);
}

function pixelRatioOf(track: MediaStreamTrack, { resolution }: SourceSettings): number {
  const { height, screenPixelRatio }: MediaTrackSettings & { screenPixelRatio?: number } = track.getSettings();
  const scaledDown = resolution !== 'native' && height === Number(resolution);
  return scaledDown ? 1 : Math.min(16, Math.max(1, screenPixelRatio ?? devicePixelRatio));
}

/** Fails with a message that says what to do. A screen can be opened only from a tap. */
export async function openSource(kind: SourceKind, settings: SourceSettings): Promise<Source> {
  const unavailable = whyUnavailable(kind);
  if (unavailable) throw new Error(unavailable);
  const stream = await (kind === 'camera' ? openCamera : openScreen)(settings).catch((error: unknown) => {
    throw explainSourceError(kind, error);
  });
  const [track] = stream.getVideoTracks();
  return {
    kind,
    stream,
    track,
    frameRate: settings.frameRate,
    pixelRatio: kind === 'screen' ? pixelRatioOf(track, settings) : 1,
  };
}

export function closeSource({ stream }: Source): void {
  for (const track of stream.getTracks()) track.stop();
}

/** They have names only once a camera has been allowed. */
export async function listCameras(): Promise<MediaDeviceInfo[]> {
  const devices = await navigator.mediaDevices.enumerateDevices().catch(() => []);
  return devices.filter((device) => device.kind === 'videoinput' && device.deviceId !== '');
}
