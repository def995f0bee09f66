import type { Target } from './target.ts';

const MOST_BRANCHES = 10_000;
const LONGEST_TEXT = 256;

/** Remembers the target that a sequence of tags gave, since most spans repeat those of another. */
export class TargetMemo {
  readonly root = new Branch();
  #branches = 0;

  /** Where `step` leads from `branch`; undefined once the memo is full, or for a long text. */
  after(branch: Branch | undefined, step: unknown): Branch | undefined {
    if (branch === undefined) return undefined;
    return branch.next?.get(step) ?? this.#grow(branch, step);
  }

  #grow(branch: Branch, step: unknown): Branch | undefined {
    if (this.#branches === MOST_BRANCHES) return undefined;
    if (typeof step === 'string' && step.length > LONGEST_TEXT) return undefined;
    this.#branches++;
    const next = new Branch();
    branch.next ??= new Map();
    // A copy, as a slice would keep all the text that it was cut from.
    branch.next.set(typeof step === 'string' ? JSON.parse(JSON.stringify(step)) : step, next);
    return next;
  }
}

class Branch {
  next: Map<unknown, Branch> | undefined;
  isKnown = false;
  target: Target | undefined;
}
