/** What sources that disagree come to. It is `null` so that it survives as JSON. */
export const SEVERAL = null;

/** The one name that every source gave, or `SEVERAL`; undefined while none has given any. */
export type Agreed = string | typeof SEVERAL | undefined;

export function agree(a: Agreed, b: Agreed): Agreed {
  if (a === undefined) return b;
  return b === undefined || a === b ? a : SEVERAL;
}

export class AgreedNames {
  readonly #names = new Map<string, Agreed>();

  add(key: string, name: Agreed): void {
    this.#names.set(key, agree(this.#names.get(key), name));
  }

  /** What is known under the first of `keys` under which anything is. */
  first(keys: readonly string[]): Agreed {
    const key = keys.find((each) => this.#names.has(each));
    return key === undefined ? undefined : this.#names.get(key);
  }
}
