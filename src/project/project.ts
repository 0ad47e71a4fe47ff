import type { Size } from '../animation/frame.ts';

/** Names stored pixels, which never change. */
export type PictureId = string;

/** How a picture of another size sits on the canvas: at its own size, wholly inside it, or covering it. */
export type Fit = 'centre' | 'fit' | 'fill';

export interface ProjectFrame {
  readonly picture: PictureId;
  /** Milliseconds, as wanted. What a format can hold of it is worked out when playing or exporting. */
  readonly delay: number;
  /** `fit` when left out. */
  readonly fit?: Fit;
  readonly waitsForInput?: boolean;
}

/** The stored record. Changing its shape needs a migration: see docs/storage.md. */
export interface Project extends Readonly<Size> {
  readonly origin: 'camera' | 'screen' | 'import';
  /** Canvas pixels for each CSS pixel of the screen that was recorded. */
  readonly pixelRatio: number;
  /** Total number of plays; 0 is endless. */
  readonly plays: number;
  /** `#rrggbb`, or null for transparent. */
  readonly background: string | null;
  /** Never empty. */
  readonly frames: readonly ProjectFrame[];
  /** Frames outside the trim handles, kept so that the handles can move back out. */
  readonly trimmed: { readonly before: readonly ProjectFrame[]; readonly after: readonly ProjectFrame[] };
}

/** The most that every format's loop count can hold. */
export const MAX_PLAYS = 65_535;
/** A day. */
export const MAX_DELAY_MS = 86_400_000;

export function newProject(
  fields: Pick<Project, 'origin' | 'width' | 'height' | 'frames'> & Partial<Project>,
): Project {
  return { pixelRatio: 1, plays: 0, background: null, trimmed: { before: [], after: [] }, ...fields };
}

export function lengthOf(frames: readonly { readonly delay: number }[]): number {
  return frames.reduce((sum, frame) => sum + frame.delay, 0);
}

/** The one place that knows where a project names pictures. Clean-up and backups rely on it. */
export function mapPictures(project: Project, rename: (picture: PictureId) => PictureId): Project {
  const renamed = (frames: readonly ProjectFrame[]): ProjectFrame[] =>
    frames.map((frame) => ({ ...frame, picture: rename(frame.picture) }));
  const { before, after } = project.trimmed;
  return { ...project, frames: renamed(project.frames), trimmed: { before: renamed(before), after: renamed(after) } };
}

export function picturesOf(project: Project): Set<PictureId> {
  const pictures = new Set<PictureId>();
  mapPictures(project, (picture) => {
    pictures.add(picture);
    return picture;
  });
  return pictures;
}
