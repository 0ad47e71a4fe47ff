import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { DEFAULT_GIF_SETTINGS, type GifSettings } from '../../formats/gif/gif-options.ts';
import { NumberField } from '../controls/number-field.tsx';
import { SelectField } from '../controls/select-field.tsx';
import { SliderField } from '../controls/slider-field.tsx';
import type { OptionsProps } from './format-options.tsx';
import './gif-options.css';

const STYLES = [
  ['optimised', 'Optimised'],
  ['whole-frames', 'Whole frames'],
] as const;
const PALETTES = [
  ['per-frame', 'Per frame'],
  ['global', 'Global'],
] as const;
const DITHERS = [
  ['auto', 'Automatic'],
  ['off', 'Off'],
  ['ordered', 'Ordered'],
  ['diffusion', 'Diffusion'],
] as const;
const EDGES = [
  ['sharp', 'Cut sharply'],
  ['matte', 'Blend onto a matte'],
] as const;
const STYLE_HINTS: Record<GifSettings['style'], string> = {
  optimised: 'Stores only what changes, for the smallest file.',
  'whole-frames': 'Larger. For programs that show optimised GIFs wrongly.',
};

function MatteFields({ options: { matte }, onChange }: OptionsProps): VNode {
  const id = useId();
  return (
    <div class="gif-matte">
      <SelectField
        label="Translucent edges"
        value={matte ? 'matte' : 'sharp'}
        choices={EDGES}
        onChange={(edges) => onChange({ matte: edges === 'matte' ? '#ffffff' : undefined })}
      />
      {matte && (
        <div class="field">
          <label for={id}>Matte colour</label>
          <input
            id={id}
            type="color"
            value={matte}
            onChange={(event) => onChange({ matte: event.currentTarget.value })}
          />
        </div>
      )}
    </div>
  );
}

export function GifOptions({ options, onChange }: OptionsProps): VNode {
  const settings = { ...DEFAULT_GIF_SETTINGS, ...options };
  // Settings are remembered, so an unusual one must not stay out of sight.
  const [startsOpen] = useState(() =>
    (['style', 'colours', 'palette', 'dither', 'matte'] as const).some(
      (name) => settings[name] !== DEFAULT_GIF_SETTINGS[name],
    ),
  );
  return (
    <>
      <SliderField
        label="Quality"
        value={settings.quality}
        min={1}
        max={100}
        onChange={(quality) => onChange({ quality })}
      />
      <details class="gif-options" open={startsOpen}>
        <summary>More options</summary>
        <div>
          <div class="field">
            <SelectField
              label="Style"
              value={settings.style}
              choices={STYLES}
              onChange={(style) => onChange({ style })}
            />
            <p class="hint">{STYLE_HINTS[settings.style]}</p>
          </div>
          <div class="field-row">
            <NumberField
              label="Colours"
              value={settings.colours}
              min={2}
              max={256}
              whole
              onCommit={(colours) => onChange({ colours })}
            />
            <SelectField
              label="Palette"
              value={settings.palette}
              choices={PALETTES}
              onChange={(palette) => onChange({ palette })}
            />
          </div>
          <SelectField
            label="Dithering"
            value={settings.dither}
            choices={DITHERS}
            onChange={(dither) => onChange({ dither })}
          />
          <MatteFields options={options} onChange={onChange} />
        </div>
      </details>
    </>
  );
}
