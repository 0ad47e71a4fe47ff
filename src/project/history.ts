const MAX_STEPS = 200;

interface Step<State> {
  /** Names the edit, as in "Undo trim". */
  readonly label: string;
  readonly state: State;
}

export interface History<State> {
  readonly past: readonly Step<State>[];
  readonly present: State;
  readonly future: readonly Step<State>[];
  /** The drag or other gesture that made the latest step. */
  readonly gesture?: symbol;
}

export function startHistory<State>(present: State): History<State> {
  return { past: [], present, future: [] };
}

/** Edits in a row with the same `gesture` are one step. */
export function record<State>(
  history: History<State>,
  label: string,
  present: State,
  gesture?: symbol,
): History<State> {
  if (gesture && gesture === history.gesture) return { ...history, present };
  return {
    past: [...history.past.slice(1 - MAX_STEPS), { label, state: history.present }],
    present,
    future: [],
    gesture,
  };
}

export function undo<State>(history: History<State>): History<State> {
  const step = history.past.at(-1);
  if (!step) return history;
  return {
    past: history.past.slice(0, -1),
    present: step.state,
    future: [...history.future, { ...step, state: history.present }],
  };
}

export function redo<State>(history: History<State>): History<State> {
  const step = history.future.at(-1);
  if (!step) return history;
  return {
    past: [...history.past, { ...step, state: history.present }],
    present: step.state,
    future: history.future.slice(0, -1),
  };
}
