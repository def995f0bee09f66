const MOST_IN_LIST = 32;

/**
 * A map from the span ids of one trace, in the order of their first `set`. Most traces are small,
 * and for them a search of a list costs less than hashing each id and growing a `Map`.
 */
export class IdMap<V> {
  readonly values: V[] = [];
  readonly #ids: string[] = [];
  readonly #endings: number[] = [];
  readonly #positions: Map<string, number> | undefined;

  constructor(spansInTrace: number) {
    this.#positions = spansInTrace > MOST_IN_LIST ? new Map() : undefined;
  }

  get(id: string): V | undefined {
    const at = this.#positionOf(id);
    return at < 0 ? undefined : this.values[at];
  }

  set(id: string, value: V): void {
    const at = this.#positionOf(id);
    if (at < 0) this.#append(id, value);
    else this.values[at] = value;
  }

  /** Sets an id that is new. Of any other, it gives the value and changes nothing. */
  add(id: string, value: V): V | undefined {
    const earlier = this.get(id);
    if (earlier === undefined) this.#append(id, value);
    return earlier;
  }

  #append(id: string, value: V): void {
    if (this.#positions === undefined) {
      this.#ids.push(id);
      this.#endings.push(endingOf(id));
    } else {
      this.#positions.set(id, this.values.length);
    }
    this.values.push(value);
  }

  #positionOf(id: string): number {
    if (this.#positions !== undefined) return this.#positions.get(id) ?? -1;
    const ending = endingOf(id);
    const endings = this.#endings;
    for (let at = 0; at < endings.length; at++) {
      if (endings[at] === ending && this.#ids[at] === id) return at;
    }
    return -1;
  }
}

function endingOf(id: string): number {
  return (id.charCodeAt(id.length - 2) << 8) ^ id.charCodeAt(id.length - 1);
}
