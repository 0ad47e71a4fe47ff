// From the export dialog's settings to a finished file.
import { proxy } from 'comlink';
import { EXPORT_FORMATS, type ExportFormatId } from '../../formats/export-formats.ts';
import type { Project } from '../../project/project.ts';
import { outputSize } from '../../render/scene.ts';
import { shotsOf } from '../../render/shots.ts';
import { atWidth } from '../../render/sizes.ts';
import { fitExport } from '../fit/fit-export.ts';
import type { SizeLimit } from '../fit/size-limit.ts';
import type { FittedFile } from '../fit/try-export.ts';
import { runInWorker } from '../pool/pool.ts';
import { type ForecastControl, runExport } from './export.ts';
import type { ExportPlan, FormatOptions } from './export-work.ts';
import type { Survey } from './survey-work.ts';

export interface ExportSettings {
  format: ExportFormatId;
  width: number;
  options: FormatOptions;
  limit?: SizeLimit;
}

export interface MadeFile extends FittedFile {
  /** What the settings asked for, before any limit. */
  chosen: ExportPlan;
  /** Some pixels were neither opaque nor clear. */
  isTranslucent: boolean;
}

/** Kept while the user tries other widths and qualities, which change a survey little. */
let last: { project: WeakRef<Project>; kind: string; survey: Survey } | undefined;

async function surveyOf(project: Project, plan: ExportPlan, signal: AbortSignal): Promise<Survey> {
  const kind = `${plan.format} ${plan.options.style}`;
  if (last?.project.deref() === project && last.kind === kind) return last.survey;
  const survey = await runInWorker((api, alive) => api.surveyShots(plan, proxy(alive)), signal);
  last = { project: new WeakRef(project), kind, survey };
  return survey;
}

export async function makeFile(
  project: Project,
  settings: ExportSettings,
  control: ForecastControl,
): Promise<MadeFile> {
  const { format, width, options, limit } = settings;
  const shots = shotsOf(project, EXPORT_FORMATS[format].grid);
  const size = atWidth(outputSize(project), width);
  const chosen: ExportPlan = { format, shots, size, plays: project.plays, options };
  const survey = surveyOf(project, chosen, control.signal);
  // A file is not lost for want of its survey.
  const found = survey.catch(() => undefined);
  if (EXPORT_FORMATS[format].playsIn === 'video') chosen.isFlat = (await found)?.isFlat;
  const weights = async (): Promise<number[]> => (await survey).weights;
  const file = limit
    ? await fitExport(chosen, survey, limit, control)
    : { ...(await runExport(chosen, weights(), control)), plan: chosen };
  return { ...file, chosen, isTranslucent: (await found)?.isTranslucent ?? false };
}

/** Whether `makeFile` would make the same file of the same project again, as when only a roomy limit is added. */
export function alsoServes(
  { blob, plan, chosen }: MadeFile,
  { format, width, options, limit }: ExportSettings,
): boolean {
  const isSame =
    plan === chosen &&
    plan.format === format &&
    plan.size.width === width &&
    JSON.stringify(plan.options) === JSON.stringify(options);
  return isSame && (!limit || (blob.size <= limit.bytes && plan.shots.length <= (limit.frames ?? plan.shots.length)));
}
