import { EXPORT_FORMATS, type ExportFormatId } from '../formats/export-formats.ts';
import type { Project } from '../project/project.ts';
import { outputSize } from '../render/scene.ts';
import { shotsOf } from '../render/shots.ts';
import { atWidth } from '../render/sizes.ts';
import { runGifExport } from './export-gif.ts';
import type { ExportedFile, ExportPlan, ExportProgress, FormatOptions } from './export-work.ts';
import { type JobControl, reporter } from './job.ts';
import { runInWorker } from './pool.ts';

export interface ExportSettings {
  format: ExportFormatId;
  width: number;
  options: FormatOptions;
}

export function planExport(project: Project, { format, width, options }: ExportSettings): ExportPlan {
  const shots = shotsOf(project, EXPORT_FORMATS[format].grid);
  return { format, shots, size: atWidth(outputSize(project), width), plays: project.plays, options };
}

/** Encodes one file, with frames streamed from storage. */
export function runExport(plan: ExportPlan, control: JobControl<ExportProgress>): Promise<ExportedFile> {
  if (plan.format === 'gif') return runGifExport(plan, control);
  return runInWorker((api, alive) => api.encodeShots(plan, reporter(control, alive)), control.signal);
}
