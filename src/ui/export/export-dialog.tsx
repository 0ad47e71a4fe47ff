import { Download, Share2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { EXPORT_FORMATS } from '../../formats/export-formats.ts';
import type { Project } from '../../project/project.ts';
import { outputSize } from '../../render/scene.ts';
import { atWidth } from '../../render/sizes.ts';
import { Button } from '../controls/button.tsx';
import { messageOf, Problem, Warning } from '../controls/callouts.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { NumberField } from '../controls/number-field.tsx';
import { download, safeFileName } from '../controls/save-file.ts';
import { SelectField } from '../controls/select-field.tsx';
import { formatBytes } from '../controls/units.ts';
import './export.css';
import { chooseFormat, chooseOptions, chooseWidth, settingsFor } from './export-settings.ts';
import { FormatOptionsPanel } from './format-options.tsx';
import { offeredFormats } from './offered-formats.ts';
import { useExport } from './use-export.ts';

const MAX_WIDTH = 16_384;

function damageWarning(indexes: readonly number[]): string {
  const numbers = [...new Set(indexes)].map((index) => String(index + 1));
  const named = numbers.length > 6 ? [...numbers.slice(0, 5), `${numbers.length - 5} more`] : numbers;
  return `Stored pictures are damaged, in ${numbers.length > 1 ? 'frames' : 'frame'} ${new Intl.ListFormat('en-GB').format(named)}. The rest is whole.`;
}

export function ExportDialog({
  name,
  project,
  onClose,
}: {
  name: string;
  project: Project;
  onClose: () => void;
}): VNode {
  const settings = settingsFor(project);
  const [state, retry] = useExport(project, settings);
  const [typing, setTyping] = useState(false);
  const [shareError, setShareError] = useState<unknown>();
  const { extension, mimeType } = EXPORT_FORMATS[settings.format];
  const file =
    state.is === 'done' && !typing
      ? new File([state.blob], safeFileName(name, extension), { type: mimeType })
      : undefined;
  const size = atWidth(outputSize(project), settings.width);
  const share = (): void => {
    if (file)
      navigator.share({ files: [file] }).catch((error: Error) => error.name === 'AbortError' || setShareError(error));
  };
  const actions = (
    <>
      {navigator.canShare?.({ files: [new File([], `a.${extension}`, { type: mimeType })] }) && (
        <Button label="Share" icon={Share2} disabled={!file} onClick={share} />
      )}
      <Button label="Download" icon={Download} look="primary" disabled={!file} onClick={() => file && download(file)} />
    </>
  );
  return (
    <Dialog title="Export" class="export" onClose={onClose} actions={actions}>
      <div class="export-result">
        <div class="export-stage">
          {state.is === 'running' && <progress aria-label="Encoding" value={state.done} />}
          {state.is === 'failed' && <Problem error={`The export failed. ${messageOf(state.error)}`} onRetry={retry} />}
          {state.is === 'done' && <img src={state.url} alt="The exported file" />}
        </div>
        <p class="export-summary figures" role="status">
          {state.is === 'done' && `${formatBytes(state.blob.size)} · ${size.width} × ${size.height}`}
        </p>
      </div>
      <div class="export-settings">
        <div class="field-row">
          <SelectField
            label="Format"
            value={settings.format}
            choices={offeredFormats.value.map((id) => [id, EXPORT_FORMATS[id].label] as const)}
            onChange={chooseFormat}
          />
          <NumberField
            label="Width"
            value={settings.width}
            min={1}
            max={MAX_WIDTH}
            whole
            onPending={setTyping}
            onCommit={(width) => chooseWidth(project, width)}
          />
        </div>
        <FormatOptionsPanel
          format={settings.format}
          options={settings.options}
          onChange={(changes) => chooseOptions(settings.format, changes)}
        />
        {state.is === 'done' && state.damaged.length > 0 && <Warning>{damageWarning(state.damaged)}</Warning>}
        {shareError !== undefined && (
          <Problem error={`The file could not be shared (${messageOf(shareError)}). Download it instead.`} />
        )}
      </div>
    </Dialog>
  );
}
