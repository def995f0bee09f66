import { setTimeout as sleep } from 'node:timers/promises';

/** Holds the readers of one thread to an average rate, by making each wait for what it has read. */
export class RateLimit {
  readonly #msPerSpan: number;
  #paidUntilMs = performance.now();

  constructor(spansPerSecond: number | undefined) {
    this.#msPerSpan = spansPerSecond === undefined ? 0 : 1000 / spansPerSecond;
  }

  async pay(spans: number, signal: AbortSignal): Promise<void> {
    if (this.#msPerSpan === 0) return;
    const nowMs = performance.now();
    // A stall earns at most a second of credit, so that no long burst follows it.
    this.#paidUntilMs = Math.max(this.#paidUntilMs, nowMs - 1000) + spans * this.#msPerSpan;
    if (this.#paidUntilMs > nowMs) await sleep(this.#paidUntilMs - nowMs, undefined, { signal });
  }
}
