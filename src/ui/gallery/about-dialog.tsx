import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { version } from '../../../package.json';
import { messageOf, Problem } from '../controls/callouts.tsx';
import { Dialog } from '../controls/dialog.tsx';
import './about.css';

/** One entry of licences.json, which the build writes. */
interface Licence {
  name: string;
  version: string;
  licence: string;
  text: string;
}

export function AboutDialog({ onClose }: { onClose: () => void }): VNode {
  const [licences, setLicences] = useState<Licence[]>([]);
  const [error, setError] = useState<unknown>();
  useEffect(() => {
    fetch('./licences.json')
      .then((response) => response.json())
      .then(setLicences, setError);
  }, []);
  return (
    <Dialog title="About Looplet" class="about" onClose={onClose}>
      <p>
        Looplet {version} is free software under the MIT licence. It works on this device alone: nothing that you record
        or import is sent anywhere.
      </p>
      <section>
        <h3>Third-party licences</h3>
        {error !== undefined && <Problem error={`The list could not be loaded (${messageOf(error)}).`} />}
        {licences.map(({ name, version, licence, text }) => (
          <details key={name}>
            <summary>
              {name}{' '}
              <span class="hint">
                {version} · {licence}
              </span>
            </summary>
            <pre>{text}</pre>
          </details>
        ))}
      </section>
    </Dialog>
  );
}
