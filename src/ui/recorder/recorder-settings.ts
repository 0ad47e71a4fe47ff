import type { Signal } from '@preact/signals';
import type { RecordingMode } from '../../capture/recorder-work.ts';
import type { SourceKind } from '../../capture/source-kind.ts';
import type { SourceSettings } from '../../capture/sources.ts';
import { remembered } from '../controls/remembered.ts';

export interface RecorderSettings extends Required<SourceSettings> {
  countdownSeconds: number;
  mode: RecordingMode['name'];
  timeLapseSeconds: number;
}

const COMMON = { deviceId: '', facing: 'user', countdownSeconds: 0, mode: 'video', timeLapseSeconds: 2 } as const;

export const recorderSettings: Record<SourceKind, Signal<RecorderSettings>> = {
  camera: remembered<RecorderSettings>('camera', { ...COMMON, frameRate: 15, resolution: '720' }),
  screen: remembered<RecorderSettings>('screen', { ...COMMON, frameRate: 20, resolution: 'native' }),
};

export function modeOf({ mode, timeLapseSeconds }: RecorderSettings): RecordingMode {
  return mode === 'time-lapse' ? { name: mode, everyMs: timeLapseSeconds * 1000 } : { name: mode };
}
