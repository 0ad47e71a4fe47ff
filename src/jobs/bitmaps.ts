import type { Size } from '../animation/frame.ts';
import type { Scene } from '../render/scene.ts';
import type { RenderedBitmap } from './bitmaps-work.ts';
import { type PoolWorker, takeWorker } from './pool.ts';

export interface BitmapRequest {
  scene: Scene;
  size: Size;
}

/** The bitmap is good only during the call. */
type OnReady = (rendered: RenderedBitmap) => void;

interface Order {
  request: BitmapRequest;
  key: string;
  onReady?: OnReady;
}

const keyOf = (request: BitmapRequest): string => JSON.stringify(request);
const bytesOf = ({ bitmap }: RenderedBitmap): number => bitmap.width * bitmap.height * 4;

/** Renders scenes for the screen in one worker, and keeps the latest results. Those who ask take turns. */
export class Bitmaps {
  readonly #maxBytes: number;
  readonly #onError: (error: unknown) => void;
  /** The least recently used first. */
  readonly #kept = new Map<string, RenderedBitmap>();
  #keptBytes = 0;
  /** By who asked, the one who has waited longest first. */
  readonly #orders = new Map<object, Order[]>();
  /** Who has been served from memory since their last render began, so that its result would be a step back. */
  readonly #served = new Set<object>();
  #worker: PoolWorker | undefined;
  #state: 'idle' | 'busy' | 'failed' | 'closed' = 'idle';

  /** After `onError`, nothing more is rendered until `retry()`. */
  constructor(maxBytes: number, onError: (error: unknown) => void) {
    this.#maxBytes = maxBytes;
    this.#onError = onError;
  }

  /**
   * Replaces what `asker` wanted before. A render that has begun is still delivered, so a slow device shows every
   * frame that it manages. `ahead` is rendered next, to be ready in time.
   */
  show(asker: object, request: BitmapRequest, onReady: OnReady, ahead: readonly BitmapRequest[] = []): void {
    const orders: Order[] = ahead.map((later) => ({ request: later, key: keyOf(later) }));
    const key = keyOf(request);
    const kept = this.#use(key);
    if (kept) {
      this.#served.add(asker);
      onReady(kept);
    } else {
      orders.unshift({ request, key, onReady });
    }
    this.#orders.set(asker, orders);
    void this.#work();
  }

  forget(asker: object): void {
    this.#orders.delete(asker);
    this.#served.delete(asker);
  }

  retry(): void {
    if (this.#state === 'failed') this.#state = 'idle';
    void this.#work();
  }

  close(): void {
    this.#state = 'closed';
    this.#worker?.terminate();
    for (const { bitmap } of this.#kept.values()) bitmap.close();
    this.#kept.clear();
  }

  #use(key: string): RenderedBitmap | undefined {
    const kept = this.#kept.get(key);
    if (kept && this.#kept.delete(key)) this.#kept.set(key, kept);
    return kept;
  }

  async #work(): Promise<void> {
    if (this.#state !== 'idle') return;
    this.#state = 'busy';
    try {
      for (let next = this.#nextTurn(); next; next = this.#nextTurn()) await this.#fill(...next);
      if (this.#state === 'busy') this.#state = 'idle';
    } catch (error) {
      if (this.#state !== 'busy') return;
      this.#state = 'failed';
      this.#worker?.terminate();
      this.#onError(error);
    }
  }

  #nextTurn(): [asker: object, orders: Order[]] | undefined {
    if (this.#state !== 'busy') return undefined;
    const waiting = [...this.#orders].filter(([, orders]) => orders.length > 0);
    const turn = waiting.find(([, [order]]) => order.onReady) ?? waiting.at(0);
    if (turn && this.#orders.delete(turn[0])) this.#orders.set(...turn);
    return turn;
  }

  async #fill(asker: object, orders: Order[]): Promise<void> {
    const [{ request, key, onReady }] = orders;
    this.#served.delete(asker);
    const rendered = this.#use(key) ?? this.#keep(key, await this.#render(request));
    orders.shift();
    if (this.#orders.has(asker) && !this.#served.has(asker)) onReady?.(rendered);
  }

  #render({ scene, size }: BitmapRequest): Promise<RenderedBitmap> {
    if (!this.#worker || this.#worker.ended) this.#worker = takeWorker();
    return this.#worker.run((api) => api.renderBitmap(scene, size));
  }

  #keep(key: string, rendered: RenderedBitmap): RenderedBitmap {
    this.#keptBytes += bytesOf(rendered);
    for (const [oldKey, old] of this.#kept) {
      if (this.#keptBytes <= this.#maxBytes) break;
      this.#keptBytes -= bytesOf(old);
      this.#kept.delete(oldKey);
      old.bitmap.close();
    }
    this.#kept.set(key, rendered);
    return rendered;
  }
}
