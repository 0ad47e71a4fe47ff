import { Camera, FolderOpen, type LucideIcon, Monitor } from 'lucide-preact';
import type { VNode } from 'preact';
import { Problem } from '../controls/callouts.tsx';
import { ScreenTitle } from '../controls/screen-title.tsx';
import { chooseFiles } from '../import/choose-files.ts';
import { onDemand } from '../shell/on-demand.tsx';
import { goTo, recorderHash } from '../shell/routes.ts';
import './gallery.css';
import { GalleryFooter } from './gallery-footer.tsx';
import { HeaderButtons } from './header-buttons.tsx';
import { useListing } from './use-listing.ts';

const ProjectList = onDemand(async () => (await import('./project-list.tsx')).ProjectList);

function StartButton({
  label,
  hint,
  icon: Icon,
  onClick,
}: {
  label: string;
  hint: string;
  icon: LucideIcon;
  onClick: () => void;
}): VNode {
  return (
    <button type="button" class="start-button" aria-label={label} onClick={onClick}>
      <span class="start-icon">
        <Icon size={24} aria-hidden="true" />
      </span>
      <strong>{label}</strong>
      <span class="hint">{hint}</span>
    </button>
  );
}

function Welcome(): VNode {
  return (
    <div class="welcome">
      <img src="./icon.svg" alt="" width={72} height={72} />
      <h2>Make your first loop</h2>
      <p class="muted">
        Record or bring something in, trim it, time each frame, and save a small, sharp GIF. It all stays on this
        device.
      </p>
    </div>
  );
}

export function Gallery(): VNode {
  const { listing, refresh } = useListing();
  return (
    <div class="gallery">
      <header class="gallery-header">
        <img src="./icon.svg" alt="" width={32} height={32} />
        <ScreenTitle title="Looplet" />
        <HeaderButtons />
      </header>
      <main>
        <div class="start-buttons">
          <StartButton
            label="Record screen"
            hint="A screen, a window or a tab"
            icon={Monitor}
            onClick={() => goTo(recorderHash('screen'))}
          />
          <StartButton
            label="Record camera"
            hint="Video, stop motion or time lapse"
            icon={Camera}
            onClick={() => goTo(recorderHash('camera'))}
          />
          <StartButton
            label="Import files"
            hint="Animations, images, video or a backup"
            icon={FolderOpen}
            onClick={() => chooseFiles()}
          />
        </div>
        {listing && 'error' in listing && <Problem error={listing.error} onRetry={refresh} />}
        {listing &&
          'projects' in listing &&
          (listing.projects.length > 0 ? <ProjectList projects={listing.projects} /> : <Welcome />)}
      </main>
      <GalleryFooter projects={listing && 'projects' in listing ? listing.projects : []} />
    </div>
  );
}
