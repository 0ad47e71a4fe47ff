// The option panels of the formats other than GIF.
import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { DEFAULT_QUALITY, DEFAULT_VIDEO_MATTE } from '../../formats/format-settings.ts';
import { NumberField } from '../controls/number-field.tsx';
import { SelectField } from '../controls/select-field.tsx';
import { SliderField } from '../controls/slider-field.tsx';
import type { OptionsProps } from './format-options.tsx';

const MAX_COLUMNS = 1000;
const COMPRESSIONS = [
  ['lossy', 'Lossy: best for film'],
  ['lossless', 'Lossless: best for text'],
] as const;

function Quality({ options, onChange, initial }: OptionsProps & { initial: number }): VNode {
  return (
    <SliderField
      label="Quality"
      value={options.quality ?? initial}
      min={1}
      max={100}
      onChange={(quality) => onChange({ quality })}
    />
  );
}

export function ApngOptions(): VNode {
  return <p class="hint">Exact pixels, with full transparency. Large for camera footage.</p>;
}

export function WebpOptions(props: OptionsProps): VNode {
  const { lossless } = props.options;
  return (
    <>
      <SelectField
        label="Compression"
        value={lossless ? 'lossless' : 'lossy'}
        choices={COMPRESSIONS}
        onChange={(choice) => props.onChange({ lossless: choice === 'lossless' })}
      />
      {!lossless && <Quality {...props} initial={DEFAULT_QUALITY.webp} />}
    </>
  );
}

export function VideoOptions(props: OptionsProps): VNode {
  const id = useId();
  return (
    <>
      <Quality {...props} initial={DEFAULT_QUALITY.video} />
      <div class="field">
        <label for={id}>Behind transparent parts</label>
        <input
          id={id}
          type="color"
          value={props.options.matte ?? DEFAULT_VIDEO_MATTE}
          onChange={(event) => props.onChange({ matte: event.currentTarget.value })}
        />
      </div>
      <p class="hint">A video holds one play. Looping is up to the player.</p>
    </>
  );
}

export function TiffOptions(): VNode {
  return <p class="hint">One exact page for each frame.</p>;
}

export function SheetOptions({ options, onChange }: OptionsProps): VNode {
  return (
    <>
      <NumberField
        label="Columns"
        value={options.columns}
        placeholder="Automatic"
        min={1}
        max={MAX_COLUMNS}
        whole
        onCommit={(columns) => onChange({ columns })}
        onClear={() => onChange({ columns: undefined })}
      />
      <p class="hint">A ZIP of one PNG with every frame, and their places and timing as JSON.</p>
    </>
  );
}

export function SeriesOptions(): VNode {
  return <p class="hint">One numbered PNG for each frame, and their timing as JSON.</p>;
}
