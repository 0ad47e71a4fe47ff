/** A number as a field shows it. */
export function shown(value: number, decimals = 2): number {
  return Number(value.toFixed(decimals));
}

/** The value that all the items show, or undefined when they differ. */
export function sharedValue<Item>(items: readonly Item[], numberOf: (item: Item) => number): number | undefined {
  const first = numberOf(items[0]);
  return items.every((item) => Math.abs(numberOf(item) - first) < 0.005) ? shown(first) : undefined;
}
