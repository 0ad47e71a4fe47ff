import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { useGesture } from '../gestures/use-gesture.ts';
import { shown } from './shown-number.ts';
import './share-slider.css';

interface ShareSliderProps {
  label: string;
  /** A fraction, shown as a percentage. So are the limits and the step. */
  value: number;
  min?: number;
  max?: number;
  step?: number;
  /** Called all along the slide, with one gesture for the whole of it. */
  onSlide: (value: number, gesture: symbol) => void;
}

export function ShareSlider({ label, value, min = 0, max = 1, step = 0.01, onSlide }: ShareSliderProps): VNode {
  const id = useId();
  const gesture = useGesture();
  const percent = (share: number): number => shown(share * 100, 1);
  return (
    <div class="field slider">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="range"
        min={percent(min)}
        max={percent(max)}
        step={percent(step)}
        value={percent(value)}
        onInput={(event) => onSlide(event.currentTarget.valueAsNumber / 100, gesture.current)}
        onChange={gesture.end}
      />
      <span class="hint figures" aria-hidden="true">
        {percent(value)}%
      </span>
    </div>
  );
}
