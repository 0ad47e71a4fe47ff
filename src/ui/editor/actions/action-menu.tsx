import { useComputed } from '@preact/signals';
import type { LucideIcon } from 'lucide-preact';
import type { VNode } from 'preact';
import { Menu } from '../../controls/menu.tsx';
import type { WithSession } from '../session/editor-session.ts';
import { type Action, isEnabled } from './action.ts';

interface ActionMenuProps extends WithSession {
  label: string;
  icon?: LucideIcon;
  /** Stay the same for the menu's life. */
  actions: readonly Action[];
}

export function ActionMenu({ session, actions, ...opener }: ActionMenuProps): VNode {
  const items = useComputed(() =>
    actions.map((action) => ({
      label: action.label,
      icon: action.icon,
      disabled: !isEnabled(action, session),
      'aria-pressed': action.pressed?.(session),
      perform: () => void action.perform(session),
    })),
  );
  return <Menu {...opener} items={items.value} />;
}
