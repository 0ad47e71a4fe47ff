import type { ManifestOptions } from 'vite-plugin-pwa';

const icon = { src: 'icons/192.png', sizes: '192x192', type: 'image/png' };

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
  shortcuts: [
    { name: 'Record camera', url: './#/record/camera', icons: [icon] },
    { name: 'Record screen', url: './#/record/screen', icons: [icon] },
  ],
};
