import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Animator } from '../../animation/animator.ts';
import type { DelayGrid } from '../../animation/timing.ts';
import type { Bitmaps } from '../../jobs/editing/bitmaps.ts';
import { playbackOf } from '../../project/playback.ts';
import type { Project } from '../../project/project.ts';
import { outputSize, sceneOf } from '../../render/scene.ts';
import { scaled, scaleTo } from '../../render/sizes.ts';
import type { ProjectEntry } from '../../storage/database.ts';
import { loadProject } from '../../storage/projects.ts';
import { SceneCanvas } from '../controls/scene-canvas.tsx';

/** At most 12.5 frames a second, since a dozen projects may play at once. */
const THUMBNAIL_DELAYS: DelayGrid = { step: 10, min: 80, max: Number.POSITIVE_INFINITY };
const BOX = { width: 400, height: 300 };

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
    if (!project || !inView || !playing) return;
    const animator = new Animator(playbackOf(project, THUMBNAIL_DELAYS).map(({ delay }) => ({ delay })));
    animator.on('frame', setIndex);
    animator.play();
    return () => animator.pause();
  }, [project, inView, playing]);

  return (
    <div ref={box} class="thumbnail">
      {project && (
        <SceneCanvas
          bitmaps={bitmaps}
          scene={sceneOf(project, Math.min(index, project.frames.length - 1))}
          size={scaled(outputSize(project), Math.min(1, scaleTo('fit', outputSize(project), BOX)))}
        />
      )}
    </div>
  );
}
