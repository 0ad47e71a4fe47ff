export interface EncodeProgress {
  /** Frames taken from the source so far. */
  frames: number;
  /** How many frames there are, when they were given as an array. */
  totalFrames?: number;
  /** Bytes written so far. */
  bytes: number;
}

/** What every encoder takes. */
export interface EncodeOptions {
  /** Total number of plays. 0, the default, is endless. */
  plays?: number;
  /** Aborting rejects the call with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: EncodeProgress) => void;
}
