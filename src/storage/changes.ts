type Listener = (projectId: string | undefined) => void;

const listeners = new Set<Listener>();
let channel: BroadcastChannel | undefined;

function tell(projectId: string | undefined): void {
  for (const listener of [...listeners]) listener(projectId);
}

function openChannel(): BroadcastChannel {
  channel ??= Object.assign(new BroadcastChannel('looplet-changes'), {
    onmessage: ({ data }: MessageEvent<string | undefined>) => tell(data),
  });
  return channel;
}

/** Tells this tab and all others that a project changed, or with no id, that only the space in use did. */
export function announceChange(projectId?: string): void {
  openChannel().postMessage(projectId);
  tell(projectId);
}

/** Returns a function that stops listening. */
export function onChange(listener: Listener): () => void {
  openChannel();
  listeners.add(listener);
  return () => void listeners.delete(listener);
}
