import { getOrAdd } from '../maps.ts';

/** Accounts with the same identifier and type are one user. */
export interface User {
  /** The lowest among those accounts. Unlike the identifier, it survives a change of name. */
  readonly accountId: number;
  readonly identifier: string;
  readonly type: string;
}

export class Users {
  readonly #identifiers: ReadonlyMap<number, string>;
  readonly #types: ReadonlyMap<number, string>;
  readonly #byAccount = new Map<number, User>();
  readonly #byLabels = new Map<string, User>();

  constructor(identifiers: ReadonlyMap<number, string>, types: ReadonlyMap<number, string>) {
    this.#identifiers = identifiers;
    this.#types = types;
    for (const accountId of [...identifiers.keys()].sort((a, b) => a - b)) this.of(accountId);
  }

  of(accountId: number): User {
    return getOrAdd(this.#byAccount, accountId, () => {
      const identifier = this.#identifiers.get(accountId) ?? String(accountId);
      const type = this.#types.get(accountId) ?? 'human';
      const labels = JSON.stringify([identifier, type]);
      return getOrAdd(this.#byLabels, labels, () => ({ accountId, identifier, type }));
    });
  }
}
