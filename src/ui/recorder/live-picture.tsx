import { Monitor } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Source } from '../../capture/sources.ts';
import type { RecordingSession } from './recording-session.ts';

function Picture({ source, stills }: { source: Source; stills: number }): VNode {
  const video = useRef<HTMLVideoElement>(null);
  const onionSkin = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (video.current) video.current.srcObject = source.stream;
  }, [source]);
  useLayoutEffect(() => {
    if (!video.current || !onionSkin.current) return;
    Object.assign(onionSkin.current, { width: video.current.videoWidth, height: video.current.videoHeight });
    onionSkin.current.getContext('2d')?.drawImage(video.current, 0, 0);
  }, [stills]);
  // Only the preview: a mirrored recording would turn text round.
  const mirrored = source.kind === 'camera' && source.track.getSettings().facingMode !== 'environment';
  return (
    <div class={mirrored ? 'live-picture mirrored' : 'live-picture'}>
      <video ref={video} autoplay muted playsInline aria-label="Live picture" />
      {stills > 0 && <canvas ref={onionSkin} class="onion-skin" role="img" aria-label="The frame before, faintly" />}
    </div>
  );
}

function ScreenNote({ title, children }: { title: string; children: string }): VNode {
  return (
    <div class="recorder-note">
      <Monitor size={48} strokeWidth={1.25} aria-hidden="true" />
      <h2>{title}</h2>
      <p class="muted">{children}</p>
    </div>
  );
}

function Subject({ session }: { session: RecordingSession }): VNode | null {
  const source = session.source.value;
  if (session.phase.value === 'saving') return null;
  if (!source && session.kind === 'camera') return <p class="muted">Waiting for the camera…</p>;
  if (!source)
    return (
      <ScreenNote title="Press Start, then choose what to record">
        A whole screen, one window or one tab. You can crop, trim and hide things afterwards.
      </ScreenNote>
    );
  const stopMotion = session.settings.value.mode === 'stop-motion';
  // A screen that showed itself would never stand still, and would fill the recording with its own echo.
  if (source.kind === 'screen' && source.track.getSettings().displaySurface !== 'browser') {
    return (
      <ScreenNote title="Switch to what you want to show">
        Recording goes on while this tab is hidden. Come back here to stop.
      </ScreenNote>
    );
  }
  return <Picture source={source} stills={stopMotion ? session.status.value.frames : 0} />;
}

export function LivePicture({ session }: { session: RecordingSession }): VNode {
  return (
    <>
      <Subject session={session} />
      <p class="countdown figures" role="status">
        {session.countdown.value || ''}
      </p>
    </>
  );
}
