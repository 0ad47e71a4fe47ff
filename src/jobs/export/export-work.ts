import type { Size } from '../../animation/frame.ts';
import type { EncodeOptions } from '../../formats/encode-options.ts';
import { ENCODERS } from '../../formats/encoders.ts';
import { type ByteBudget, steerToBudget } from '../../formats/encoding/byte-budget.ts';
import { type Encode, EXPORT_FORMATS, type ExportFormatId } from '../../formats/export-formats.ts';
import { DEFAULT_QUALITY, type ExportControls } from '../../formats/format-settings.ts';
import { renderShots, type Shot } from '../../render/shots.ts';

/** What the user can choose for an encoder. */
export type FormatOptions = Omit<Parameters<Encode>[1], keyof EncodeOptions | keyof ExportControls>;

/** Everything that decides the bytes of one file. */
export interface ExportPlan {
  format: ExportFormatId;
  shots: Shot[];
  size: Size;
  plays: number;
  options: FormatOptions;
  /** For a GIF or lossy WebP: lowers the quality, frame by frame, as far as it takes to come near this size. */
  budget?: ByteBudget;
  /** For video, as the survey found. */
  isFlat?: boolean;
}

/** Stretches of the shots that are written so far, with their bytes. */
export type ExportProgress = readonly { from: number; to: number; bytes: number }[];

export interface ExportedFile {
  blob: Blob;
  /** The project's frames whose stored picture could not be read whole. */
  damaged: number[];
  /** For a GIF: the bytes that each shot took. */
  profile?: number[];
}

export async function encodeShots(
  { format, shots, size, plays, options, budget, isFlat }: ExportPlan,
  onProgress: (progress: ExportProgress) => void,
): Promise<ExportedFile> {
  const { mimeType } = EXPORT_FORMATS[format];
  const encode = await ENCODERS[format]();
  const damaged: number[] = [];
  const file = await encode(
    renderShots(shots, size, (index) => damaged.push(index)),
    {
      ...options,
      plays,
      isFlat,
      frameCount: shots.length,
      steer: budget && steerToBudget(budget, options.quality ?? DEFAULT_QUALITY.webp),
      onProgress: ({ frames, bytes }) => onProgress([{ from: 0, to: Math.min(frames, shots.length), bytes }]),
    },
  );
  return { blob: new Blob([file], { type: mimeType }), damaged };
}
