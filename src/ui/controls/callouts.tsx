import { CircleAlert, TriangleAlert } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { Button } from './button.tsx';

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || error.name : String(error);
}

/** An error, shown where it happened. */
export function Problem({ error, onRetry }: { error: unknown; onRetry?: () => void }): VNode {
  return (
    <div class="callout problem" role="alert">
      <CircleAlert size={20} aria-hidden="true" />
      <p>{messageOf(error)}</p>
      {onRetry && <Button label="Retry" onClick={onRetry} />}
    </div>
  );
}

/** Something to know that does not stop the work. */
export function Warning({ children }: { children: ComponentChildren }): VNode {
  return (
    <div class="callout" role="alert">
      <TriangleAlert size={20} aria-hidden="true" />
      <p>{children}</p>
    </div>
  );
}
