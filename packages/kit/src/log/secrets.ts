import { type Log, logTo } from './log.ts';

const SHORTEST_HIDDEN = 4;

/**
 * The last line of defence: no message should hold a secret, but a driver's or a server's might.
 * Only whole words are hidden, or the password `admin` would garble `administrator`.
 */
export class Secrets {
  readonly #values = new Set<string>();
  #pattern: RegExp | undefined;

  constructor(values: readonly string[] = []) {
    for (const value of values) this.add(value);
  }

  add(secret: string): void {
    if (secret.length < SHORTEST_HIDDEN) return;
    this.#values.add(secret);
    const alternatives = this.values()
      .sort((a, b) => b.length - a.length)
      .map((value) => value.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
    this.#pattern = new RegExp(`(?<![a-zA-Z0-9])(?:${alternatives.join('|')})(?![a-zA-Z0-9])`, 'g');
  }

  values(): string[] {
    return [...this.#values];
  }

  hide(text: string): string {
    return this.#pattern === undefined ? text : text.replace(this.#pattern, '[hidden]');
  }

  /** A log that passes each line on to `log` with the secrets hidden. */
  hiddenFrom(log: Log): Log {
    const hide = (_: string, value: unknown) =>
      typeof value === 'string' ? this.hide(value) : value;
    return logTo((level, message, fields) =>
      log[level](this.hide(message), fields && JSON.parse(JSON.stringify(fields, hide))),
    );
  }
}
