import type { VNode } from 'preact';
import { SliderField } from '../controls/slider-field.tsx';
import type { OptionsProps } from './format-options.tsx';

export function GifOptions({ options, onChange }: OptionsProps): VNode {
  return (
    <SliderField
      label="Quality"
      value={options.quality ?? 100}
      min={1}
      max={100}
      onChange={(quality) => onChange({ quality })}
    />
  );
}
