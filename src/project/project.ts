import type { FileInfo } from '../animation/file-info.ts';
import type { Size } from '../animation/frame.ts';
import type { Layer, LayerId } from './layer.ts';
import type { Point, Rect } from './rect.ts';

/** Names stored pixels, which never change. */
export type PictureId = string;

/** How a picture of another size sits on the canvas: at its own size, wholly inside it, or covering it. */
export type Fit = 'centre' | 'fit' | 'fill';

/** `#rrggbb`, in lower case. */
export type Colour = string;

export interface PlacedPicture {
  readonly picture: PictureId;
  /** `fit` when left out. */
  readonly fit?: Fit;
}

export interface ProjectFrame extends Partial<PlacedPicture> {
  /** A title card has this colour in place of a picture. */
  readonly card?: Colour;
  /** Milliseconds, as wanted. What a format can hold of it is worked out when playing or exporting. */
  readonly delay: number;
  readonly waitsForInput?: boolean;
  /** The layers drawn on it. A frame names them itself, so they go wherever it is moved or copied. */
  readonly layers?: readonly LayerId[];
  /** For this many milliseconds before the frame ends, the animation dissolves into the next frame. */
  readonly fade?: number;
}

/** Each from -1 to 1, where 0 changes nothing. */
export interface Adjustments {
  readonly brightness: number;
  readonly contrast: number;
  readonly saturation: number;
}

export interface ColourKey {
  readonly colour: Colour;
  /** From 0, that colour alone, to 1, every colour. */
  readonly tolerance: number;
}

export interface Cinemagraph {
  /** What moves, in canvas pixels. */
  readonly region: Rect;
  readonly shape: 'rectangle' | 'ellipse';
  /** How much of the way from the region's edge to its centre is blended, from 0 to 1. */
  readonly feather: number;
  /** Shown everywhere else. */
  readonly still: PlacedPicture;
}

/** Applied in this order. What is left out changes nothing. */
export interface PictureEdits {
  /** In whole canvas pixels. */
  readonly crop?: Rect;
  readonly colourKey?: ColourKey;
  /** Quarter turns clockwise. */
  readonly turns?: 1 | 2 | 3;
  /** Left and right change places, after turning. */
  readonly mirrored?: true;
  /** Along the axes of the finished animation. A factor, so that a later crop does not change the zoom. */
  readonly scale?: Point;
  /** Scale by repeating pixels instead of filtering. */
  readonly pixelArt?: true;
  readonly adjustments?: Adjustments;
}

/** The stored record. Its shape is promised: see docs/project-record.md. */
export interface Project extends Readonly<Size>, PictureEdits {
  readonly origin: 'camera' | 'screen' | 'import';
  /** Canvas pixels for each CSS pixel of the screen that was recorded. */
  readonly pixelRatio: number;
  /** Total number of plays; 0 is endless. */
  readonly plays: number;
  /** Null is transparent. */
  readonly background: Colour | null;
  /** Never empty. */
  readonly frames: readonly ProjectFrame[];
  /** Frames outside the trim handles, kept so that the handles can move back out. */
  readonly trimmed: { readonly before: readonly ProjectFrame[]; readonly after: readonly ProjectFrame[] };
  /** From the back to the front. */
  readonly layers: readonly Layer[];
  readonly cinemagraph?: Cinemagraph;
  /** For this many milliseconds before its end, the animation dissolves into its first frame. */
  readonly loopFade?: number;
  /** What the imported files said about themselves. Only for showing. */
  readonly files?: readonly FileInfo[];
  /** How many times faster the whole animation has been made, so that it can be set back. The delays include it. */
  readonly speed?: number;
}

/** The most that every format's loop count can hold. */
export const MAX_PLAYS = 65_535;
/** A day. */
export const MAX_DELAY_MS = 86_400_000;
/** Either way: that many times faster or slower. */
export const MAX_SPEED = 1e9;
/** The most that a GIF can hold. */
export const MAX_SIDE = 65_535;

export function newProject(
  fields: Pick<Project, 'origin' | 'width' | 'height' | 'frames'> & Partial<Project>,
): Project {
  return { pixelRatio: 1, plays: 0, background: null, trimmed: { before: [], after: [] }, layers: [], ...fields };
}

export function lengthOf(frames: readonly { readonly delay: number }[]): number {
  return frames.reduce((sum, frame) => sum + frame.delay, 0);
}

/** The one place that knows where a project names pictures. Clean-up and backups rely on it. */
export function mapPictures(project: Project, rename: (picture: PictureId) => PictureId): Project {
  const renamed = <Item extends { readonly picture?: PictureId }>(item: Item): Item =>
    item.picture === undefined ? item : { ...item, picture: rename(item.picture) };
  const { frames, trimmed, layers, cinemagraph } = project;
  return {
    ...project,
    frames: frames.map(renamed),
    trimmed: { before: trimmed.before.map(renamed), after: trimmed.after.map(renamed) },
    layers: layers.map((layer) => (layer.kind === 'image' ? { ...layer, frames: layer.frames.map(renamed) } : layer)),
    ...(cinemagraph && { cinemagraph: { ...cinemagraph, still: renamed(cinemagraph.still) } }),
  };
}

export function picturesOf(project: Project): Set<PictureId> {
  const pictures = new Set<PictureId>();
  mapPictures(project, (picture) => {
    pictures.add(picture);
    return picture;
  });
  return pictures;
}
