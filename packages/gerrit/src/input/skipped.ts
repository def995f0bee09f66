import { counted } from '@jsd/kit';

/** Counts what was left out by reason, and remembers where each reason first applied. */
export class Skipped {
  readonly #reasons = new Map<string, { count: number; readonly first: string }>();

  /** `reason` follows a count: `not JSON`, `without an email`. */
  add(reason: string, file: string, line: number): void {
    const known = this.#reasons.get(reason);
    if (known === undefined) this.#reasons.set(reason, { count: 1, first: `${file}:${line}` });
    else known.count++;
  }

  get total(): number {
    return [...this.#reasons.values()].reduce((sum, { count }) => sum + count, 0);
  }

  get byReason(): Record<string, number> {
    return Object.fromEntries([...this.#reasons].map(([reason, { count }]) => [reason, count]));
  }

  describe(): string {
    const reasons = [...this.#reasons].map(
      ([reason, { count, first }]) => `${count} ${reason} (first at ${first})`,
    );
    return `Skipped ${counted(this.total, 'line')}: ${reasons.join(', ')}.`;
  }
}
