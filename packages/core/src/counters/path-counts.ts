import { compareNodes, type PathNode, type PathStep } from '../paths.ts';
import type { Counter } from './counter.ts';

const MAX_PATHS = 200_000;
const MAX_DEPTH = 50;
// Dropping means sorting, so it waits until there is a good number to drop.
const SLACK = MAX_PATHS / 4;
const HASH_RANGE = 2 ** 46;

type StepCounts = Pick<PathNode, 'calls' | 'errors' | 'ends' | 'orphans' | 'example'>;

export interface StepData extends PathStep, StepCounts {
  /** The position of the step before it, which stands earlier in the list; -1 for a first step. */
  readonly parent: number;
}

export interface PathsData {
  readonly steps: readonly StepData[];
  /** The calls on steps that are past a limit. */
  readonly leftOut: number;
}

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

interface Step extends PathStep, Writable<StepCounts> {
  readonly parent: Step | undefined;
  /** Its depth, plus a hash of its whole path as the fraction. At the limit, the lowest stay. */
  readonly rank: number;
  next: Map<string, Step> | undefined;
}

/**
 * Counts the steps of paths, as a tree. What stays at the limit follows from the paths alone, and a
 * step outranks all that come after it, so the tree is whole and the same in any order.
 */
export class PathCounts implements Counter<readonly StepData[], PathsData> {
  readonly #first = new Map<string, Step>();
  #steps: Step[] = [];
  #rankLimit = MAX_DEPTH + 1;
  #leftOut = 0;

  /** Takes the steps of one trace, or those of another counter. */
  add(steps: readonly StepData[]): void {
    const placed = new Array<Step | undefined>(steps.length);
    for (const [at, data] of steps.entries()) {
      const parent = data.parent < 0 ? undefined : placed[data.parent];
      const step = data.parent < 0 || parent !== undefined ? this.#after(parent, data) : undefined;
      placed[at] = step;
      if (step === undefined) this.#leftOut += data.calls;
      else count(step, data);
      if (this.#steps.length > MAX_PATHS + SLACK) this.#dropExcess();
    }
  }

  merge(other: PathsData): void {
    this.#leftOut += other.leftOut;
    this.add(other.steps);
  }

  toData(): PathsData {
    this.#dropExcess();
    const positions = new Map<Step | undefined, number>();
    const steps = this.#steps.map((step, at) => {
      if (step.next !== undefined) positions.set(step, at);
      const { service, operation, calls, errors, ends, orphans, example } = step;
      const parent = positions.get(step.parent) ?? -1;
      return { parent, service, operation, calls, errors, ends, orphans, example };
    });
    return { steps, leftOut: this.#leftOut };
  }

  finish(): { paths: PathNode[]; warnings: string[] } {
    this.#dropExcess();
    const warning =
      `The paths leave out ${this.#leftOut.toLocaleString('en')} of their calls: at most 200,000 paths are kept, each at most ${MAX_DEPTH} steps deep, the shortest first. ` +
      'The links are not affected. Span names that hold ids, and services that call each other in a loop, cause this.';
    return { paths: treesOf(this.#first), warnings: this.#leftOut > 0 ? [warning] : [] };
  }

  #after(parent: Step | undefined, { service, operation }: PathStep): Step | undefined {
    if (parent !== undefined && parent.rank >= this.#rankLimit) return undefined;
    const key = keyOf(service, operation);
    const known = (parent === undefined ? this.#first : parent.next)?.get(key);
    if (known !== undefined) return known;
    const rank = rankAfter(parent?.rank ?? 0, key);
    if (rank >= this.#rankLimit) return undefined;
    const step: Step = {
      parent,
      rank,
      next: undefined,
      service,
      operation,
      calls: 0,
      errors: 0,
      ends: 0,
      orphans: 0,
      example: '',
    };
    if (parent !== undefined) parent.next ??= new Map();
    (parent?.next ?? this.#first).set(key, step);
    this.#steps.push(step);
    return step;
  }

  #dropExcess(): void {
    if (this.#steps.length <= MAX_PATHS) return;
    this.#rankLimit = Float64Array.from(this.#steps, ({ rank }) => rank).sort()[
      MAX_PATHS
    ] as number;
    this.#steps = this.#steps.filter(({ rank, parent, service, operation, calls }) => {
      if (rank < this.#rankLimit) return true;
      (parent?.next ?? this.#first).delete(keyOf(service, operation));
      this.#leftOut += calls;
      return false;
    });
  }
}

function keyOf(service: string, operation: string): string {
  return `${service}\0${operation}`;
}

function count(step: Step, theirs: StepCounts): void {
  const isAsTelling = step.ends > 0 === theirs.ends > 0;
  const isBetter =
    step.calls === 0 || (isAsTelling ? theirs.example < step.example : theirs.ends > 0);
  if (isBetter) step.example = theirs.example;
  step.calls += theirs.calls;
  step.errors += theirs.errors;
  step.ends += theirs.ends;
  step.orphans += theirs.orphans;
}

/** Two 32-bit multiplicative hashes, seeded by the parent's, give 46 bits: all that fit beside a depth. */
function rankAfter(parentRank: number, key: string): number {
  const seed = (parentRank % 1) * HASH_RANGE;
  let low = seed >>> 0;
  let high = (seed / 2 ** 32) | 0;
  for (let at = 0; at < key.length; at++) {
    low = Math.imul(low ^ key.charCodeAt(at), 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high ^ low, 0x85ebca6b) + at;
  }
  return Math.floor(parentRank) + 1 + ((high >>> 18) * 2 ** 32 + (low >>> 0)) / HASH_RANGE;
}

const NONE: readonly PathNode[] = [];

function treesOf(steps: ReadonlyMap<string, Step>): PathNode[] {
  return Array.from(
    steps.values(),
    ({ service, operation, calls, errors, ends, orphans, example, next }) => {
      const children = next === undefined ? NONE : treesOf(next);
      return { service, operation, calls, errors, ends, orphans, example, children };
    },
  ).sort(compareNodes);
}
