import type { Size } from '../animation/frame.ts';
import type { Fit, PictureId, Project } from '../project/project.ts';

/**
 * All that decides how one frame looks, as plain data. It is small, so it is cheap to send to a worker, and two equal
 * scenes give equal pixels, so it serves as a cache key.
 */
export interface Scene {
  picture: PictureId;
  fit: Fit;
  canvas: Size;
  background: string | null;
}

export function sceneOf(project: Project, index: number): Scene {
  const { picture, fit = 'fit' } = project.frames[index];
  return { picture, fit, canvas: { width: project.width, height: project.height }, background: project.background };
}

/** The size of the finished animation before any scaling. */
export function outputSize({ width, height }: Project): Size {
  return { width, height };
}
