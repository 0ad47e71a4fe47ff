import { Crop, Download, Share2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Size } from '../../animation/frame.ts';
import { EXPORT_FORMATS } from '../../formats/export-formats.ts';
import { lengthOf, type Project } from '../../project/project.ts';
import { outputSize } from '../../render/scene.ts';
import { Button } from '../controls/button.tsx';
import { messageOf, Problem, Warning } from '../controls/callouts.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { download, safeFileName } from '../controls/save-file.ts';
import './export.css';
import { ExportFields } from './export-fields.tsx';
import { damageWarnings, destinationWarnings, fitNote, skippedNote, transparencyNote } from './export-notes.ts';
import { ExportResult } from './export-result.tsx';
import { settingsFor } from './export-settings.ts';
import { useExport } from './use-export.ts';

interface ExportDialogProps {
  name: string;
  project: Project;
  onCropSquare: () => void;
  onClose: () => void;
}

export function ExportDialog({ name, project, onCropSquare, onClose }: ExportDialogProps): VNode {
  const settings = settingsFor(project);
  const [state, retry] = useExport(project, settings);
  const [typing, setTyping] = useState(false);
  const [shareError, setShareError] = useState<unknown>();
  const { extension, mimeType: type } = EXPORT_FORMATS[settings.format];
  const fileName = safeFileName(name, extension);
  const finished = state.is === 'done' ? state : undefined;
  const file = finished && !typing ? new File([finished.blob], fileName, { type }) : undefined;
  const canShare = navigator.canShare?.({ files: [new File([], fileName, { type })] }) ?? 'share' in navigator;
  const share = (shared: File): void => {
    setShareError(undefined);
    navigator.share({ files: [shared] }).catch((error: Error) => error.name === 'AbortError' || setShareError(error));
  };
  const actions = (
    <>
      {canShare && <Button label="Share" icon={Share2} disabled={!file} onClick={() => file && share(file)} />}
      <Button label="Download" icon={Download} look="primary" disabled={!file} onClick={() => file && download(file)} />
    </>
  );
  const warnings = finished
    ? [...damageWarnings(finished), ...destinationWarnings(finished, settings.destination)]
    : [];
  const isSquare = ({ width, height }: Size): boolean => width === height;
  const box = settings.limit?.box;
  const wantsSquare = box && isSquare(box) && !isSquare(outputSize(project));
  return (
    <Dialog title="Export" class="export" onClose={onClose} actions={actions}>
      <ExportResult {...{ state, settings, fileName }} length={lengthOf(project.frames)} onRetry={retry} />
      <div class="export-notes">
        <p role="status">{finished && settings.limit && fitNote(finished, settings.limit)}</p>
        <p class="hint">{finished && skippedNote(finished, project)}</p>
        <p class="hint">{finished && transparencyNote(finished)}</p>
        {warnings.map((warning) => (
          <Warning key={warning}>{warning}</Warning>
        ))}
        {wantsSquare && <Button label="Crop to a square" icon={Crop} onClick={onCropSquare} />}
        {shareError !== undefined && (
          <Problem error={`The file could not be shared (${messageOf(shareError)}). Download it instead.`} />
        )}
      </div>
      <div class="export-settings">
        <ExportFields project={project} settings={settings} onPending={setTyping} />
      </div>
    </Dialog>
  );
}
