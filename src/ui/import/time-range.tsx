import { Fragment, type VNode } from 'preact';
import './time-range.css';

type End = 'start' | 'end';

const ENDS = [
  ['start', 'First moment'],
  ['end', 'Last moment'],
] as const;

export const secondsOf = (milliseconds: number): number => Math.round(milliseconds / 10) / 100;

interface TimeRangeProps {
  /** In milliseconds, from 0 to `length`. */
  range: Record<End, number>;
  length: number;
  /** Returns how far the end could go. */
  onMove: (end: End, wanted: number) => number;
}

export function TimeRange({ range, length, onMove }: TimeRangeProps): VNode {
  return (
    <div class="time-range" style={{ '--start': range.start / length, '--end': range.end / length }}>
      {ENDS.map(([end, label]) => (
        <Fragment key={end}>
          <input
            type="range"
            aria-label={label}
            aria-valuetext={`${secondsOf(range[end])} s`}
            min={0}
            max={length}
            step="any"
            value={range[end]}
            onInput={({ currentTarget }) => {
              currentTarget.valueAsNumber = onMove(end, currentTarget.valueAsNumber);
            }}
          />
          <i style={{ left: `${(range[end] / length) * 100}%` }} />
        </Fragment>
      ))}
    </div>
  );
}
