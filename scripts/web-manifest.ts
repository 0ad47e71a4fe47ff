import type { ManifestOptions } from 'vite-plugin-pwa';
import { BACKUP_EXTENSION } from '../src/storage/backup/backup-header.ts';
import { SHARE_TARGET, SHARED_FIELD } from '../src/storage/shared-files.ts';

const icon = { src: 'icons/192.png', sizes: '192x192', type: 'image/png' };

const FILE_TYPES = {
  'image/gif': ['.gif'],
  'image/png': ['.png', '.apng'],
  'image/webp': ['.webp'],
  'image/jpeg': ['.jpg', '.jpeg'],
  'image/tiff': ['.tif', '.tiff'],
  'video/mp4': ['.mp4', '.m4v'],
  'video/quicktime': ['.mov'],
  'video/webm': ['.webm'],
  'video/x-matroska': ['.mkv'],
  'application/x-looplet': [`.${BACKUP_EXTENSION}`],
};

function screenshot(formFactor: 'wide' | 'narrow', sizes: string): NonNullable<ManifestOptions['screenshots']>[number] {
  return {
    src: `screenshots/${formFactor}.png`,
    sizes,
    type: 'image/png',
    form_factor: formFactor,
    label: 'The editor',
  };
}

/** Every address is relative, so that the app installs from any sub-path. */
export const WEB_MANIFEST: Partial<ManifestOptions> = {
  name: 'Looplet',
  short_name: 'Looplet',
  description: 'Make GIFs from the camera or the screen. Works offline, and sends nothing anywhere.',
  start_url: './',
  scope: './',
  display: 'standalone',
  background_color: '#f7f6fb',
  theme_color: '#f7f6fb',
  categories: ['photo', 'productivity', 'utilities'],
  icons: [
    icon,
    { src: 'icons/512.png', sizes: '512x512', type: 'image/png' },
    { src: 'icons/maskable.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
  ],
  screenshots: [screenshot('wide', '1280x800'), screenshot('narrow', '390x844')],
  file_handlers: [{ action: './', accept: FILE_TYPES }],
  share_target: {
    action: `./${SHARE_TARGET}`,
    method: 'POST',
    enctype: 'multipart/form-data',
    params: { files: [{ name: SHARED_FIELD, accept: ['image/*', 'video/*', ...Object.values(FILE_TYPES).flat()] }] },
  },
  shortcuts: [
    { name: 'Record camera', url: './#/record/camera', icons: [icon] },
    { name: 'Record screen', url: './#/record/screen', icons: [icon] },
  ],
};
