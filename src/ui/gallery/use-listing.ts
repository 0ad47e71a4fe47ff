import { useEffect, useState } from 'preact/hooks';
import { onChange } from '../../storage/changes.ts';
import { type ListedProject, listProjects } from '../../storage/listing.ts';

type Listing = { projects: ListedProject[] } | { error: unknown };

/** The stored projects, kept up to date with every tab. Undefined until they are first read. */
export function useListing(): { listing: Listing | undefined; refresh: () => void } {
  const [listing, setListing] = useState<Listing>();
  const [round, setRound] = useState(0);
  const refresh = (): void => setRound((last) => last + 1);
  useEffect(() => {
    // A tab that crashed announces nothing, so look again whenever this one comes to the front.
    document.addEventListener('visibilitychange', refresh);
    const stop = onChange(refresh);
    return () => {
      document.removeEventListener('visibilitychange', refresh);
      stop();
    };
  }, []);
  useEffect(() => {
    let wanted = true;
    listProjects().then(
      (projects) => wanted && setListing({ projects }),
      (error: unknown) => wanted && setListing({ error }),
    );
    return () => {
      wanted = false;
    };
  }, [round]);
  return { listing, refresh };
}
