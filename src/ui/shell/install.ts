import { signal } from '@preact/signals';
import { askToPersist } from '../../storage/space.ts';

/** Shows the browser's own install prompt, for as long as the browser offers one. */
export const install = signal<(() => void) | undefined>(undefined);

/** iOS has no prompt. Only its browsers have this property, which is true once the app is on the Home Screen. */
export const installsByHand = (): boolean =>
  (navigator as { standalone?: boolean }).standalone === false && navigator.maxTouchPoints > 0;

export function watchInstall(): void {
  addEventListener('beforeinstallprompt', (event) => {
    event.preventDefault();
    install.value = () => {
      // A prompt works once. If it is turned down, the browser offers another.
      install.value = undefined;
      void (event as Event & { prompt(): Promise<unknown> }).prompt();
    };
  });
  addEventListener('appinstalled', () => {
    install.value = undefined;
    void askToPersist();
  });
}
