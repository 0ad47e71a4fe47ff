import { useLayoutEffect, useMemo } from 'preact/hooks';
import { Bitmaps } from '../../jobs/editing/bitmaps.ts';
import { notifyError } from '../shell/notices.ts';

/** A renderer that lives as long as the component, and offers Retry when its worker fails. */
export function useBitmaps(maxBytes: number, urgent = false): Bitmaps {
  const bitmaps = useMemo(() => {
    const made: Bitmaps = new Bitmaps(
      maxBytes,
      (error) => notifyError('The pictures could not be shown.', error, () => made.retry()),
      urgent,
    );
    return made;
  }, [maxBytes, urgent]);
  useLayoutEffect(() => () => bitmaps.close(), [bitmaps]);
  return bitmaps;
}
