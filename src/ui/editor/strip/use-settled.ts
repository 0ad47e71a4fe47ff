import { useEffect, useState } from 'preact/hooks';

const QUIET_MS = 200;

/** Follows `value` once it has stopped changing, so that thumbnails leave the processor to the preview during a drag. */
export function useSettled<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), QUIET_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
