import { NAMELESS_SERVICE } from '../jaeger/span.ts';
import type { CountedSpan, SpanView } from './span-views.ts';
import type { StepData } from './step-table.ts';

type OpenStep = { -readonly [Key in keyof StepData]: StepData[Key] };

/**
 * Hears where a linker places the spans of one trace, and forms its paths as Jaeger's UI does: of
 * each chain from a root to a leaf, the first span, each server span, and each span in a new service.
 */
export class PathFinder<S extends CountedSpan> {
  readonly #view: SpanView<S>;
  readonly #nameOf: (span: S) => string;
  readonly #parents = new Map<S, S | undefined>();

  constructor(view: SpanView<S>, nameOf: (span: S) => string) {
    this.#view = view;
    this.#nameOf = nameOf;
  }

  placed(span: S, given: S | undefined): void {
    const parent = given !== undefined && this.#view.isNamedParent(span, given) ? given : undefined;
    // Of several parents the lowest id counts, so that the order of references does not.
    const earlier = this.#parents.get(span);
    if (earlier === undefined || (parent !== undefined && parent.id < earlier.id)) {
      this.#parents.set(span, parent);
    }
  }

  /** Gives each root of the trace with the steps beneath it, and forgets the trace. */
  finishTrace(onRoot: (root: S, steps: readonly StepData[]) => void): void {
    const roots: S[] = [];
    const children = new Map<S, S[]>();
    for (const [span, parent] of this.#parents) {
      const siblings = parent === undefined ? roots : children.get(parent);
      if (siblings !== undefined) siblings.push(span);
      else children.set(parent as S, [span]);
    }
    this.#parents.clear();
    for (const root of roots) onRoot(root, this.#stepsFrom(root, children));
  }

  #stepsFrom(root: S, children: ReadonlyMap<S, readonly S[]>): StepData[] {
    const view = this.#view;
    const steps: OpenStep[] = [];
    // Each span waits beside the position of the last step above it.
    const spans = [root];
    const positions = [-1];
    for (let span = spans.pop(); span !== undefined; span = spans.pop()) {
      let at = positions.pop() as number;
      const above = at < 0 ? undefined : steps[at];
      const service = view.service(span) ?? above?.service ?? NAMELESS_SERVICE;
      if (service !== above?.service || view.isServer(span)) {
        const errors = span.error ? 1 : 0;
        const orphans = at < 0 && view.namesParent(span) ? 1 : 0;
        const operation = this.#nameOf(span);
        at =
          steps.push({
            parent: at,
            service,
            operation,
            calls: 1,
            errors,
            ends: 0,
            orphans,
            example: span.traceId,
          }) - 1;
      }
      const below = children.get(span);
      if (below === undefined) (steps[at] as OpenStep).ends = 1;
      for (const child of below ?? []) {
        spans.push(child);
        positions.push(at);
      }
    }
    return steps;
  }
}
