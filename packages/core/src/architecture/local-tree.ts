import type { Span } from '../jaeger/span.ts';
import { compareText } from '../link.ts';

export const NONE = -1;

/** Which span each was started within, as long as it stays in one service. Spans are positions. */
export class LocalTree {
  readonly #spans: readonly Span[];
  readonly #parents: number[];

  constructor(spans: readonly Span[]) {
    this.#spans = spans;
    this.#parents = new Array<number>(spans.length).fill(NONE);
  }

  parent(at: number): number {
    return this.#parents[at] as number;
  }

  /** Of several parents the earliest encloses the span. The others are links, as to an earlier try. */
  offerParent(at: number, parentAt: number): void {
    const known = this.#spans[this.parent(at)];
    const offered = this.#spans[parentAt] as Span;
    const order = known && (offered.startUs - known.startUs || compareText(offered.id, known.id));
    if (order === undefined || order < 0) this.#parents[at] = parentAt;
  }

  /** Every span, children before their parents. Spans on a cycle lose their parents. */
  bottomUp(): number[] {
    const children = new Array<number>(this.#parents.length).fill(0);
    for (const parent of this.#parents) if (parent !== NONE) (children[parent] as number)++;
    const order: number[] = [];
    for (let at = 0; at < children.length; at++) if (children[at] === 0) order.push(at);
    for (const at of order) {
      const parent = this.parent(at);
      if (parent !== NONE && --(children[parent] as number) === 0) order.push(parent);
    }
    for (let at = 0; order.length < children.length; at++) {
      if (children[at] === 0) continue;
      this.#parents[at] = NONE;
      order.push(at);
    }
    return order;
  }
}
