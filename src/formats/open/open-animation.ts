import type { FileHeader } from '../../animation/file-info.ts';
import { ByteReader, type ByteSource } from '../decoding/byte-reader.ts';
import { corrupt, DecodeError, empty } from '../decoding/decode-error.ts';
import type { DecodedFrame, Decoder } from '../decoding/decoder.ts';
import { checkFrameCount } from '../decoding/limits.ts';
import { type FileKind, SNIFF_BYTES, sniff } from '../decoding/sniff.ts';
import { decodeGif } from '../gif/decode/decode-gif.ts';

export type Decoders = Partial<Record<FileKind, () => Promise<Decoder>>>;

/** The formats that are read without a browser's help. */
export const DECODERS: Decoders = {
  // Small, and a small GIF decodes in less time than an import takes.
  gif: async () => decodeGif,
  png: async () => (await import('../png/decode-png.ts')).decodePng,
  webp: async () => (await import('../webp/decode-webp.ts')).decodeWebp,
  tiff: async () => (await import('../tiff/decode-tiff.ts')).decodeTiff,
};

export interface DecodeProgress {
  /** Frames decoded so far. */
  frames: number;
  /** Bytes of the file that they took. */
  bytes: number;
  /** The size of the file, unless it is a stream. */
  totalBytes?: number;
}

export interface DecodeOptions {
  /** Aborting rejects the call, or the frame being waited for, with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: DecodeProgress) => void;
  /** Told why the frames ended early, when the file is cut short or damaged after its first frame. */
  onWarning?: (message: string) => void;
}

export interface OpenAnimation {
  kind: FileKind;
  /** Complete once the frames have ended. */
  header: FileHeader;
  /** At least one. Each frame's pixels are lent until the next is asked for. */
  frames: AsyncGenerator<DecodedFrame, void>;
  /** For a caller that does not go on to the frames. */
  close(): void;
}

const UNREAD_CONTAINERS: Partial<Record<FileKind, string>> = {
  avi: 'AVI',
  wmv: 'Windows Media',
  flv: 'FLV',
  mpeg: 'MPEG stream',
  ogg: 'Ogg',
};

function refusalOf(kind: FileKind | undefined): DecodeError {
  if (!kind) return new DecodeError('unknown', 'The file is not in an image format that Looplet knows.');
  const container = UNREAD_CONTAINERS[kind];
  const format = kind === 'video' ? 'a video' : `in ${kind.toUpperCase()} format`;
  return new DecodeError(
    'unsupported',
    container
      ? `The ${container} container is not supported. Convert the video to MP4 or WebM, and open that.`
      : `The file is ${format}, which cannot be read as an image here.`,
  );
}

async function recognise(reader: ByteReader, decoders: Decoders): Promise<[FileKind, Decoder]> {
  await reader.has(SNIFF_BYTES);
  if (reader.atHand.length === 0) throw empty();
  const kind = sniff(reader.atHand);
  const load = kind && decoders[kind];
  if (!load) throw refusalOf(kind);
  return [kind, await load()];
}

/** Resolves once the first frame is decoded, so a file that gives no picture at all is refused here. */
export async function openAnimation(
  source: ByteSource,
  { signal, onProgress, onWarning }: DecodeOptions = {},
  decoders: Decoders = DECODERS,
): Promise<OpenAnimation> {
  signal?.throwIfAborted();
  const reader = new ByteReader(source, signal);
  const header: FileHeader = { format: '', width: 0, height: 0, plays: 1 };

  async function* framesFrom(first: DecodedFrame, rest: ReturnType<Decoder>): OpenAnimation['frames'] {
    let count = 0;
    try {
      for (let frame: DecodedFrame | undefined = first; frame; frame = (await rest.next()).value ?? undefined) {
        signal?.throwIfAborted();
        checkFrameCount(++count, header);
        onProgress?.({ frames: count, bytes: reader.position, totalBytes: reader.size });
        yield frame;
      }
    } catch (error) {
      if (!(error instanceof DecodeError) || error.code === 'too-large') throw error;
      onWarning?.(error.afterFrames(count));
    } finally {
      reader.close();
      await rest.return();
    }
  }

  try {
    const [kind, decode] = await recognise(reader, decoders);
    const frames = decode(reader, header);
    const { value: first } = await frames.next();
    signal?.throwIfAborted();
    if (!first) throw corrupt('it holds no picture');
    return { kind, header, frames: framesFrom(first, frames), close: reader.close };
  } catch (error) {
    reader.close();
    throw error;
  }
}
