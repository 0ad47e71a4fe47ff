import type { Project } from '../project/project.ts';
import { outputSize, sceneOf } from '../render/scene.ts';
import { runInWorker } from './pool.ts';

/** One frame with every edit and layer, at full size. */
export function frameAsPng(project: Project, index: number, signal: AbortSignal): Promise<Blob> {
  return runInWorker((api) => api.renderPng(sceneOf(project, index), outputSize(project)), signal);
}
