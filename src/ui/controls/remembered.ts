import { effect, type Signal, signal } from '@preact/signals';

/** Settings that outlast the tab. Stored fields of another type than their default are ignored. */
export function remembered<Settings extends object>(name: string, defaults: Settings): Signal<Settings> {
  const key = `looplet.${name}`;
  const settings = signal(defaults);
  try {
    const stored = Object.entries(JSON.parse(localStorage.getItem(key) ?? '{}'));
    settings.value = {
      ...defaults,
      ...Object.fromEntries(
        stored.filter(([field, value]) => typeof value === typeof defaults[field as keyof Settings]),
      ),
    };
  } catch {
    // Storage is blocked, or holds something else: the defaults do.
  }
  const loaded = settings.value;
  effect(() => {
    try {
      if (settings.value !== loaded) localStorage.setItem(key, JSON.stringify(settings.value));
    } catch {
      // They last as long as the tab, then.
    }
  });
  return settings;
}
