import type { VNode } from 'preact';
import { Choice } from '../fields/choice.tsx';
import type { WithSession } from '../session/editor-session.ts';

/** Shows and chooses the frames that the tools below it act on. */
export function ScopeChoice({ session, label }: WithSession & { label: string }): VNode {
  const selected = session.selection.value.length;
  return (
    <Choice
      label={label}
      value={session.scope.value.length === session.count.value}
      choices={[
        [true, 'All frames'],
        [false, selected === 1 ? 'This frame' : `${selected} selected`],
      ]}
      onChange={(whole) => session.chooseScope(whole)}
    />
  );
}
