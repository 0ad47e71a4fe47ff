import { type ForecastControl, runExport } from '../export/export.ts';
import type { ExportedFile, ExportPlan } from '../export/export-work.ts';
import type { Outcome } from './search.ts';

export interface FittedFile extends ExportedFile {
  /** What was encoded in the end. */
  plan: ExportPlan;
}

/** In bytes. */
export interface Promising {
  least: number;
  most: number;
}

/** A forecast is trusted from the first share done, and past the second it is quicker to finish. */
const JUDGED = { from: 0.15, until: 0.6 };

/** An export that is given up once its forecast is not `promising`. */
export async function tryExport(
  plan: ExportPlan,
  weights: Promise<readonly number[]>,
  promising: Promising | undefined,
  control: ForecastControl,
): Promise<Outcome<FittedFile>> {
  const hopeless = new AbortController();
  let foreseen = 0;
  try {
    const file = await runExport(plan, weights, {
      signal: AbortSignal.any([control.signal, hopeless.signal]),
      onProgress({ done, bytes }): void {
        const canJudge = promising && bytes && done >= JUDGED.from && done < JUDGED.until;
        foreseen = bytes ?? 0;
        if (canJudge && (bytes < promising.least || bytes > promising.most)) hopeless.abort();
        else control.onProgress({ done, bytes });
      },
    });
    return { bytes: file.blob.size, file: { ...file, plan } };
  } catch (error) {
    if (control.signal.aborted || !hopeless.signal.aborted) throw error;
    return { bytes: foreseen };
  }
}
