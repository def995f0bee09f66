const MOST_IN_LIST = 32;
// Unknown to whoever chose the ids, so that they cannot be made to collide.
const SEED = (Math.random() * 2 ** 32) | 0;

/**
 * A map from the span ids of one trace, in the order of their first `set`. Most traces are small,
 * and for them a search of a list costs less than hashing each id. For the largest, a `Map` would
 * take a sixth of a container's heap.
 */
export class IdMap<V> {
  readonly values: V[] = [];
  readonly #ids: string[] = [];
  readonly #endings: number[] = [];
  /** A hash table, at most half full, of each id's position plus one. */
  readonly #slots: Int32Array | undefined;

  /** It may be given no more ids than `spansInTrace`. */
  constructor(spansInTrace: number) {
    const isLarge = spansInTrace > MOST_IN_LIST;
    this.#slots = isLarge ? new Int32Array(2 ** (33 - Math.clz32(spansInTrace))) : undefined;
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
    const slots = this.#slots;
    if (slots === undefined) this.#endings.push(endingOf(id));
    else slots[this.#slotOf(id, slots)] = this.#ids.length + 1;
    this.#ids.push(id);
    this.values.push(value);
  }

  #positionOf(id: string): number {
    const slots = this.#slots;
    if (slots !== undefined) return (slots[this.#slotOf(id, slots)] as number) - 1;
    const ending = endingOf(id);
    const endings = this.#endings;
    for (let at = 0; at < endings.length; at++) {
      if (endings[at] === ending && this.#ids[at] === id) return at;
    }
    return -1;
  }

  /** Where `id` is, or else the empty slot that it would take. */
  #slotOf(id: string, slots: Int32Array): number {
    const mask = slots.length - 1;
    for (let slot = hashOf(id) & mask; ; slot = (slot + 1) & mask) {
      const held = slots[slot] as number;
      if (held === 0 || this.#ids[held - 1] === id) return slot;
    }
  }
}

function endingOf(id: string): number {
  return (id.charCodeAt(id.length - 2) << 8) ^ id.charCodeAt(id.length - 1);
}

function hashOf(id: string): number {
  let hash = SEED;
  for (let at = 0; at < id.length; at++) {
    hash = Math.imul(hash ^ id.charCodeAt(at), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}
