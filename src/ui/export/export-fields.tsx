import type { VNode } from 'preact';
import { EXPORT_FORMATS } from '../../formats/export-formats.ts';
import { DESTINATIONS, type DestinationId } from '../../jobs/fit/size-limit.ts';
import type { Project } from '../../project/project.ts';
import { outputSize } from '../../render/scene.ts';
import { Button } from '../controls/button.tsx';
import { NumberField } from '../controls/number-field.tsx';
import { SelectField } from '../controls/select-field.tsx';
import {
  type ChosenSettings,
  chooseDestination,
  chooseFormat,
  chooseLimit,
  chooseOptions,
  chooseWidth,
  screenWidthOf,
} from './export-settings.ts';
import { FormatOptionsPanel } from './format-options.tsx';
import { offeredFormats } from './offered-formats.ts';

const MAX_WIDTH = 16_384;
const MAX_MEGABYTES = 10_000;

interface ExportFieldsProps {
  project: Project;
  settings: ChosenSettings;
  /** Says whether a field holds typing that has not been applied. */
  onPending: (pending: boolean) => void;
}

function WidthPresets({ project, settings }: ExportFieldsProps): VNode {
  const native = outputSize(project).width;
  const presets: [string, number][] = [
    ['Native', native],
    project.pixelRatio > 1 ? ['1x', screenWidthOf(project)] : ['Half', Math.ceil(native / 2)],
  ];
  return (
    <div class="field-row">
      {presets.map(([name, width]) => (
        <Button
          key={name}
          label={`${name} · ${width}`}
          aria-pressed={width === settings.width}
          onClick={() => chooseWidth(project, width)}
        />
      ))}
    </div>
  );
}

export function ExportFields(props: ExportFieldsProps): VNode {
  const { project, settings, onPending } = props;
  const { format, width, options, limit, destination } = settings;
  const destinations = Object.entries(DESTINATIONS).map(([id, { label }]) => [id as DestinationId, label] as const);
  return (
    <>
      <div class="field-row">
        <SelectField
          label="Format"
          value={format}
          choices={offeredFormats.value.map((id) => [id, EXPORT_FORMATS[id].label] as const)}
          onChange={chooseFormat}
        />
        <NumberField
          label="Width"
          value={width}
          min={1}
          max={MAX_WIDTH}
          whole
          onPending={onPending}
          onCommit={(chosen) => chooseWidth(project, chosen)}
        />
      </div>
      {!limit?.box && <WidthPresets {...props} />}
      <div class="field-row">
        <SelectField
          label="Destination"
          value={destination ?? ''}
          choices={[['', 'Anywhere'], ...destinations]}
          onChange={chooseDestination}
        />
        <NumberField
          label="Size limit (MB)"
          value={limit && limit.bytes / 1e6}
          placeholder="None"
          min={0}
          max={MAX_MEGABYTES}
          onPending={onPending}
          onCommit={chooseLimit}
          onClear={() => chooseLimit(0)}
        />
      </div>
      <FormatOptionsPanel format={format} options={options} onChange={(changes) => chooseOptions(format, changes)} />
    </>
  );
}
