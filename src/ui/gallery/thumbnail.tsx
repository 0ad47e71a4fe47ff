import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Animator } from '../../animation/animator.ts';
import type { DelayGrid } from '../../animation/timing.ts';
import type { Bitmaps } from '../../jobs/editing/bitmaps.ts';
import { outputSize } from '../../project/geometry.ts';
import { momentsOf } from '../../project/schedule.ts';
import './thumbnail.css';
import type { Project } from '../../project/project.ts';
import { sceneAt } from '../../render/scene.ts';
import { scaled, scaleTo } from '../../render/sizes.ts';
import type { ProjectEntry } from '../../storage/database.ts';
import { loadProject } from '../../storage/projects.ts';
import { SceneCanvas } from '../controls/scene-canvas.tsx';

/** At most 12.5 frames a second, since a dozen projects may play at once. */
const THUMBNAIL_DELAYS: DelayGrid = { step: 10, min: 80, max: Number.POSITIVE_INFINITY };
const BOX = { width: 400, height: 300 };
/** A picture that the box enlarges this much is a sprite, and keeps its hard pixels. */
const SPRITE_ZOOM = 3;

/** Plays a project for as long as it is in view. */
export function Thumbnail({
  entry,
  bitmaps,
  playing,
}: {
  entry: ProjectEntry;
  bitmaps: Bitmaps;
  playing: boolean;
}): VNode {
  const box = useRef<HTMLDivElement>(null);
  const [inView, setInView] = useState(false);
  const [loaded, setLoaded] = useState<{ revision: number; project: Project }>();
  const [index, setIndex] = useState(0);
  const project = loaded?.project;
  const moments = useMemo(() => (project ? momentsOf(project, THUMBNAIL_DELAYS) : []), [project]);

  useEffect(() => {
    const observer = new IntersectionObserver((changes) => setInView(changes[changes.length - 1].isIntersecting));
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);

  useEffect(() => {
    if (!inView || loaded?.revision === entry.revision) return;
    // The listing reports a database that cannot be read.
    loadProject(entry.id).then(
      (stored) => stored && setLoaded({ revision: stored.entry.revision, project: stored.project }),
      () => {},
    );
  }, [inView, entry.id, entry.revision]);

  useEffect(() => {
    if (moments.length === 0 || !inView || !playing) return;
    // Without their waits for input, which nobody would end.
    const animator = new Animator(moments.map(({ delay }) => ({ delay })));
    animator.on('frame', setIndex);
    animator.play();
    return () => animator.pause();
  }, [moments, inView, playing]);

  const zoom = project ? scaleTo('fit', outputSize(project), BOX) : 1;
  return (
    <div ref={box} class="thumbnail" style={zoom >= SPRITE_ZOOM ? { imageRendering: 'pixelated' } : undefined}>
      {project && (
        <SceneCanvas
          bitmaps={bitmaps}
          scene={sceneAt(project, moments[Math.min(index, moments.length - 1)], THUMBNAIL_DELAYS)}
          size={scaled(outputSize(project), Math.min(1, zoom))}
        />
      )}
    </div>
  );
}
