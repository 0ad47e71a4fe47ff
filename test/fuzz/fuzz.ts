import { DecodeError } from '../../src/formats/decoding/decode-error.ts';
import { LIMITS } from '../../src/formats/decoding/limits.ts';
import { mutate, seededRandom } from './mutate.ts';
import type { Target } from './targets.ts';

/** Lowered while fuzzing, so that a case takes milliseconds and an allocation that no limit guards stands out. */
const SMALL_LIMITS = { pixels: 250_000, frames: 200, unpackedBytes: 20e6, heldBytes: 4e6 };
const MAX_GROWTH_BYTES = 100e6;

export interface Findings {
  /** How many cases ended in each way: `read`, or the code of a DecodeError. */
  outcomes: Record<string, number>;
  faults: { seed: number; fault: string }[];
}

/** Runs the cases numbered from `first`. A case's number is its seed. `onCase` hears of each before it runs. */
export async function fuzz(
  { parse }: Target,
  files: Uint8Array[],
  first: number,
  count: number,
  onCase?: (seed: number) => void,
): Promise<Findings> {
  const findings: Findings = { outcomes: {}, faults: [] };
  const limits = { ...LIMITS };
  Object.assign(LIMITS, SMALL_LIMITS);
  try {
    for (let seed = first; seed < first + count; seed++) {
      onCase?.(seed);
      const random = seededRandom(seed);
      const bytes = mutate(files[random(files.length)], random);
      const before = process.memoryUsage().arrayBuffers;
      const outcome = await parse(bytes).then(
        () => 'read',
        (error) =>
          error instanceof DecodeError
            ? error.code
            : void findings.faults.push({ seed, fault: error?.stack ?? String(error) }),
      );
      const growth = process.memoryUsage().arrayBuffers - before;
      if (growth > MAX_GROWTH_BYTES) findings.faults.push({ seed, fault: `It allocated ${growth} bytes.` });
      if (outcome) findings.outcomes[outcome] = (findings.outcomes[outcome] ?? 0) + 1;
    }
  } finally {
    Object.assign(LIMITS, limits);
  }
  return findings;
}
