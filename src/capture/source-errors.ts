import type { SourceKind } from './source-kind.ts';

const CAMERA_MESSAGES: Record<string, string> = {
  NotAllowedError:
    'Permission to use the camera was refused. Allow the camera for this site in the browser’s settings, then try again.',
  NotFoundError: 'No camera was found. Connect one, or switch it on, then try again.',
  NotReadableError: 'The camera is busy. Close any other app or tab that is using it, then try again.',
  OverconstrainedError: 'The camera cannot give a picture with these settings. Choose others, then try again.',
};
// Firefox reports a camera that is in use as an abort.
CAMERA_MESSAGES.AbortError = CAMERA_MESSAGES.NotReadableError;

const SCREEN_MESSAGES: Record<string, string> = {
  NotAllowedError:
    'Screen sharing was cancelled or refused. Try again and choose what to share. If no choice is offered, allow screen recording for this browser in the system’s settings.',
  NotFoundError:
    'No screen, window or tab is available to record. Allow screen recording for this browser in the system’s settings, then try again.',
  NotReadableError:
    'The system would not let the browser read the screen. Allow screen recording for this browser in the system’s settings, then try again.',
};

/** Why this device or address cannot record such a source at all, if it cannot. */
export function whyUnavailable(kind: SourceKind): string | undefined {
  if (!isSecureContext) {
    return 'Browsers record only at a secure address. Open Looplet through https://, or at localhost on this device.';
  }
  if (kind === 'screen' && !navigator.mediaDevices?.getDisplayMedia) {
    return 'Screen capture is not available in this browser; most phones lack it. Use the device’s own screen recorder, then import the video.';
  }
  if (!navigator.mediaDevices?.getUserMedia)
    return 'This browser gives no access to a camera. Film with the camera app, then import the video.';
  return undefined;
}

export function explainSourceError(kind: SourceKind, cause: unknown): Error {
  const { name, message } = cause as Error;
  const known = (kind === 'camera' ? CAMERA_MESSAGES : SCREEN_MESSAGES)[name];
  return new Error(known ?? `The ${kind} could not be opened (${message || name}). Try again.`, { cause });
}
