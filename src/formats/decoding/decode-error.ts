export type DecodeErrorCode = 'empty' | 'unknown' | 'truncated' | 'corrupt' | 'unsupported' | 'too-large';

/** A fault of the file, as opposed to one of the program or of the stream that carries the file. */
export class DecodeError extends Error {
  override readonly name = 'DecodeError';
  readonly code: DecodeErrorCode;

  constructor(code: DecodeErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }

  /** As a warning, for a file that gave some frames first. */
  afterFrames(count: number): string {
    return `${this.message} ${count === 1 ? 'One frame was' : `${count} frames were`} read.`;
  }
}

export const empty = (): DecodeError => new DecodeError('empty', 'The file is empty.');

export const truncated = (): DecodeError => new DecodeError('truncated', 'The file is cut short.');

export function corrupt(fault: string, cause?: unknown): DecodeError {
  return new DecodeError('corrupt', `The file is damaged: ${fault}.`, { cause });
}

export function unsupported(feature: string, advice?: string): DecodeError {
  return new DecodeError(
    'unsupported',
    `The file uses ${feature}, which Looplet cannot read.${advice ? ` ${advice}` : ''}`,
  );
}
