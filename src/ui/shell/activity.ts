import { signal } from '@preact/signals';

/** How many things are under way in this tab that a reload would cut short. */
export const activities = signal(0);

/** Returns the function that ends it, which may be called more than once. */
export function beginActivity(): () => void {
  let ended = false;
  activities.value = activities.peek() + 1;
  return () => {
    if (!ended) activities.value = activities.peek() - 1;
    ended = true;
  };
}
