import { unlistedRun } from './unlisted-run.ts';

export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** How much of a member to keep: all, a part, or nothing because its objects are handed out. */
export type Keep = 'whole' | Shape | 'split';

export interface Member {
  readonly name: string;
  readonly keep: Keep;
}

interface ShapeOptions {
  /** What to keep of members that are not named. By default they are left out. */
  readonly others?: Keep;
  /** A list keeps only those of its objects whose member `key` is one of these. */
  readonly listedKeys?: readonly string[];
}

/** A member's name as bytes, and the next name of that length. */
interface Spelling {
  readonly member: Member;
  readonly bytes: readonly number[];
  readonly next: Spelling | undefined;
}

/** The members to keep of an object, or of each object in a list. Other values are kept whole. */
export class Shape {
  readonly others: Keep | undefined;
  readonly listedKeys: Shape | undefined;
  /** Matches a run of the objects that `listedKeys` leaves out, if they have their usual form. */
  readonly unlistedRun: RegExp | undefined;
  readonly #byName = new Map<string, Member>();
  readonly #byLength: (Spelling | undefined)[] = [];

  constructor(members: Readonly<Record<string, Keep>>, { others, listedKeys }: ShapeOptions = {}) {
    this.others = others;
    this.listedKeys = listedKeys && new Shape(whole(...listedKeys));
    this.unlistedRun = listedKeys && unlistedRun(listedKeys);
    for (const [name, keep] of Object.entries(members)) {
      const member = { name, keep };
      this.#byName.set(name, member);
      const bytes = [...Buffer.from(name)];
      while (this.#byLength.length <= bytes.length) this.#byLength.push(undefined);
      this.#byLength[bytes.length] = { member, bytes, next: this.#byLength[bytes.length] };
    }
  }

  named(name: string): Member | undefined {
    const member = this.#byName.get(name);
    return member ?? (this.others && { name, keep: this.others });
  }

  /** As `named`, for a name in ASCII, without making a string of it. It ignores `others`. */
  spelled(bytes: Uint8Array, start: number, end: number): Member | undefined {
    const length = end - start;
    if (length >= this.#byLength.length) return undefined;
    let spelling = this.#byLength[length];
    for (; spelling !== undefined; spelling = spelling.next) {
      let index = 0;
      while (index < length && bytes[start + index] === spelling.bytes[index]) index++;
      if (index === length) break;
    }
    return spelling?.member;
  }
}

export function whole(...names: readonly string[]): Record<string, Keep> {
  return Object.fromEntries(names.map((name) => [name, 'whole']));
}
