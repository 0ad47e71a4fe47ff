import { useMemo } from 'preact/hooks';

export interface Gesture {
  current: symbol;
  end: () => void;
}

/** Makes a control's edits one undo step until `end`: a slide, a run of typing, a key held down. */
export function useGesture(): Gesture {
  return useMemo(() => {
    const gesture = {
      current: Symbol('gesture'),
      end: (): void => {
        gesture.current = Symbol('gesture');
      },
    };
    return gesture;
  }, []);
}
