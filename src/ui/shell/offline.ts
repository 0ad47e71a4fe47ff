import { effect, signal } from '@preact/signals';
import { activities } from './activity.ts';
import { notify } from './notices.ts';

const UPDATE_CHECK_MS = 3_600_000;

/** Whether the whole app is stored on this device. */
export const readyOffline = signal(false);

/** Runs `work` as soon as this tab is not recording, exporting or saving. */
function whenIdle(work: () => void): void {
  const stop = effect(() => {
    if (activities.value > 0) return;
    queueMicrotask(() => {
      stop();
      work();
    });
  });
}

/** Only the tab that accepts reloads. Others go on with the old version, whose files stay cached for them. */
function offerUpdate(registration: ServiceWorkerRegistration): void {
  const reload = (): void => whenIdle(() => location.reload());
  const update = (): void => {
    // Another tab may have accepted already.
    if (!registration.waiting) return void reload();
    navigator.serviceWorker.addEventListener('controllerchange', reload, { once: true });
    registration.waiting.postMessage('activate');
  };
  notify({
    text: 'A new version of Looplet is ready.',
    stays: true,
    action: { label: 'Update', perform: () => whenIdle(update) },
  });
}

/** Installs the service worker, and offers each new version when it has arrived. */
export async function startOffline(): Promise<void> {
  const registration = await navigator.serviceWorker?.register('./service-worker.js').catch(() => undefined);
  if (!registration) return;
  let offered = false;
  const offerIfWaiting = (): void => {
    if (offered || !registration.waiting || !registration.active) return;
    offered = true;
    whenIdle(() => offerUpdate(registration));
  };
  const watch = (): void => registration.installing?.addEventListener('statechange', offerIfWaiting);
  registration.addEventListener('updatefound', watch);
  watch();
  offerIfWaiting();
  // Offline, the check fails, and the next one will do.
  setInterval(() => registration.update().catch(() => {}), UPDATE_CHECK_MS);
  await navigator.serviceWorker.ready;
  readyOffline.value = true;
}
