import { messageOf } from '@jsd/core';

/** What is known of a reply so far. */
export interface Awaited<Value> {
  readonly value?: Value | undefined;
  readonly error?: string | undefined;
  readonly isLoading: boolean;
}

/** Asks each question once, however often the page is drawn, and says when a reply has come. */
export class Answers {
  readonly #onReply: () => void;
  readonly #known = new Map<string, Awaited<unknown>>();
  readonly #stale = new Set<string>();

  constructor(onReply: () => void) {
    this.#onReply = onReply;
  }

  get<Value>(question: unknown, ask: () => Value | Promise<Value>): Awaited<Value> {
    const key = JSON.stringify(question);
    if (!this.#known.has(key) || this.#stale.delete(key)) {
      const reply = ask();
      const settle = (outcome: Omit<Awaited<Value>, 'isLoading'>) => {
        const earlier = this.#known.get(key)?.value;
        this.#known.set(key, { ...outcome, isLoading: false });
        const isSame = earlier && JSON.stringify(earlier) === JSON.stringify(outcome.value);
        if (!isSame) this.#onReply();
      };
      if (reply instanceof Promise) {
        this.#known.set(key, { value: this.#known.get(key)?.value, isLoading: true });
        reply.then(
          (value) => settle({ value }),
          (error) => settle({ error: messageOf(error) }),
        );
      } else this.#known.set(key, { value: reply, isLoading: false });
    }
    return this.#known.get(key) as Awaited<Value>;
  }

  /** Each is asked again when it is next needed, and keeps its value until then. */
  expire(): void {
    for (const key of this.#known.keys()) this.#stale.add(key);
  }
}
