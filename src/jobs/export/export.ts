import { type JobControl, reporter } from '../pool/job.ts';
import { patienceFor, runInWorker } from '../pool/pool.ts';
import { runGifExport } from './export-gif.ts';
import type { ExportedFile, ExportPlan, ExportProgress } from './export-work.ts';
import { type ExportForecast, SizeForecaster } from './size-forecast.ts';

export type ForecastControl = JobControl<ExportForecast>;

/** Encodes one file, with frames streamed from storage. It starts at once, and foresees the size once it has `weights`. */
export function runExport(
  plan: ExportPlan,
  weights: Promise<readonly number[]>,
  { signal, onProgress }: ForecastControl,
): Promise<ExportedFile> {
  const forecaster = new SizeForecaster(plan.shots.length);
  // The export meets whatever stopped the survey, and reports it.
  weights.then((known) => forecaster.weigh(known)).catch(() => {});
  const control: JobControl<ExportProgress> = {
    signal,
    onProgress: (written) => onProgress(forecaster.after(written)),
  };
  if (plan.format === 'gif') return runGifExport(plan, control);
  return runInWorker((api, alive) => api.encodeShots(plan, reporter(control, alive)), signal, patienceFor(plan.size));
}
