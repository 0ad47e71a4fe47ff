import {
  BlobSource,
  EncodedPacketSink,
  Input,
  type InputVideoTrack,
  MATROSKA,
  MP4,
  QTFF,
  type VideoSample,
  VideoSampleSink,
  WEBM,
} from 'mediabunny';
import type { FileHeader } from '../../animation/file-info.ts';
import type { Frame } from '../../animation/frame.ts';
import type { OpenPart, PartReports } from '../batch/part.ts';
import { randomAccessTo } from '../decoding/byte-reader.ts';
import { corrupt, DecodeError, truncated } from '../decoding/decode-error.ts';
import { DEFAULT_DELAY_MS } from '../decoding/decoder.ts';
import { checkFrameCount, checkSize } from '../decoding/limits.ts';
import { drawPixels, readableCanvas } from '../still/draw-pixels.ts';
import { codecName } from './codec-names.ts';
import { isCutShort } from './cut-short.ts';
import { pickFrames } from './pick-frames.ts';
import type { VideoChoice, VideoFacts } from './video-choice.ts';

/** A range may end this long after the last frame that decodes before the file counts as cut short. */
const MISSING_MS = 500;
const HIGH_DEFINITION_ROWS = 720;
const PACKETS_A_REPORT = 500;

const openInput = (file: Blob): Input =>
  new Input({ source: new BlobSource(file), formats: [MP4, QTFF, WEBM, MATROSKA] });

function explained(error: unknown): unknown {
  const isExplained = error instanceof DecodeError || (error instanceof Error && error.name === 'NotReadableError');
  return isExplained ? error : corrupt('its video data is invalid or cut short', error);
}

async function codecOf(track: InputVideoTrack): Promise<string> {
  return codecName((await track.getCodec()) ?? String((await track.getInternalCodecId()) ?? 'unknown'));
}

async function decodableTrack(input: Input): Promise<InputVideoTrack> {
  const track = await input.getPrimaryVideoTrack();
  if (!track && (await input.getTracks()).length > 0)
    throw new DecodeError('unsupported', 'The file has sound but no video.');
  if (!track) throw corrupt('its list of frames is missing, as in a file that is cut short');
  checkSize({ width: await track.getCodedWidth(), height: await track.getCodedHeight() });
  if (typeof VideoDecoder === 'function' && (await track.canDecode())) return track;
  throw new DecodeError(
    'unsupported',
    `This browser cannot decode its video codec, ${await codecOf(track)}. Try another browser, or convert the video to H.264.`,
  );
}

/** Players show VP8, and small video that names no colour matrix, as BT.601. Mediabunny would take it for BT.709. */
async function assumeMatrix(track: InputVideoTrack): Promise<void> {
  const config = await track.getDecoderConfig();
  if (!config || config.colorSpace?.matrix) return;
  if (config.codec !== 'vp8' && (await track.getCodedHeight()) >= HIGH_DEFINITION_ROWS) return;
  const { primaries, transfer, fullRange } = config.colorSpace ?? {};
  const colorSpace = {
    matrix: 'smpte170m',
    primaries: primaries ?? 'bt709',
    transfer: transfer ?? 'bt709',
    fullRange: fullRange ?? false,
  } as const;
  track.getDecoderConfig = async (): Promise<VideoDecoderConfig> => ({ ...config, colorSpace });
}

/** In seconds. Frames before 0 are only there for later ones to be decoded from. */
const originOf = async (track: InputVideoTrack): Promise<number> => Math.max(0, await track.getFirstTimestamp());

/** Goes by the frames themselves, since MediaRecorder states no duration, and a file that is cut short a wrong one. */
export async function describeVideo(file: Blob, onProgress: () => void): Promise<VideoFacts> {
  const input = openInput(file);
  try {
    const track = await decodableTrack(input);
    const origin = await originOf(track);
    let frameCount = 0;
    let last = { timestamp: origin, duration: 0 };
    for await (const packet of new EncodedPacketSink(track).packets(undefined, undefined, { metadataOnly: true })) {
      if (packet.timestamp >= origin && ++frameCount % PACKETS_A_REPORT === 0) onProgress();
      if (packet.timestamp >= last.timestamp) last = packet;
    }
    if (frameCount === 0) throw corrupt('it holds no picture');
    const lastStart = (last.timestamp - origin) * 1000;
    // Matroska need not say how long the last frame lasts, but may state where the whole ends.
    const statedEnd = (await isCutShort(randomAccessTo(file)))
      ? 0
      : (((await track.getDurationFromMetadata()) ?? 0) - origin) * 1000;
    const usualDelay = frameCount > 1 ? lastStart / (frameCount - 1) : DEFAULT_DELAY_MS;
    const lastDelay = last.duration * 1000 || (statedEnd > lastStart ? statedEnd - lastStart : usualDelay);
    // An MP4 may state an end that falls within its last frame.
    const length =
      statedEnd > Math.max(0, lastStart - 1) ? Math.min(statedEnd, lastStart + lastDelay) : lastStart + lastDelay;
    return {
      width: await track.getDisplayWidth(),
      height: await track.getDisplayHeight(),
      length,
      frameCount,
      highDynamicRange: await track.hasHighDynamicRange(),
    };
  } catch (error) {
    throw explained(error);
  } finally {
    input.dispose();
  }
}

async function* framesOf(
  file: Blob,
  choice: VideoChoice,
  header: FileHeader,
  reports: PartReports,
): AsyncGenerator<Frame> {
  const { start, end, size } = choice;
  const input = openInput(file);
  let count = 0;
  let reached = start;
  try {
    const track = await decodableTrack(input);
    const origin = await originOf(track);
    header.format = `${(await input.getFormat()).name} (${await codecOf(track)})`;
    header.width = await track.getDisplayWidth();
    header.height = await track.getDisplayHeight();
    await assumeMatrix(track);
    const context = readableCanvas(size);
    const timeOf = (sample: VideoSample): number => (sample.timestamp - origin) * 1000;

    async function* samples(): AsyncGenerator<VideoSample> {
      for await (const sample of new VideoSampleSink(track).samples(origin + start / 1000, origin + end / 1000)) {
        reports.onProgress(Math.max(0, timeOf(sample) - start) / (end - start));
        reached = sample.duration > 0 ? timeOf(sample) + sample.duration * 1000 : end;
        yield sample;
      }
    }

    for await (const { sample, delay } of pickFrames(samples(), timeOf, choice)) {
      checkFrameCount(++count, size);
      const missing = end - reached > MISSING_MS && timeOf(sample) + delay >= end;
      yield {
        ...drawPixels(context, () => sample.drawWithFit(context, { fit: 'fill' })),
        delay: missing ? reached - timeOf(sample) : delay,
      };
    }
    if (count === 0) throw corrupt('it holds no picture');
    if (end - reached > MISSING_MS || (await isCutShort(randomAccessTo(file)))) throw truncated();
  } catch (error) {
    const fault = explained(error);
    if (count === 0 || !(fault instanceof DecodeError) || fault.code === 'too-large') throw fault;
    reports.onWarning(fault.afterFrames(count));
  } finally {
    input.dispose();
  }
}

export function openVideo(file: Blob, choice: VideoChoice, reports: PartReports): OpenPart {
  const header = { format: '', width: 0, height: 0, plays: 0 };
  return { header, frames: framesOf(file, choice, header, reports) };
}
