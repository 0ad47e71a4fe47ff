import type { ComponentChildren, VNode } from 'preact';

export function Section({ title, children }: { title?: string; children: ComponentChildren }): VNode {
  return (
    <div class="panel-section">
      {title && <h3>{title}</h3>}
      {children}
    </div>
  );
}
