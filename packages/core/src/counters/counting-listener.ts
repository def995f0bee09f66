import type { LinkListener, LinkOptions } from '../call.ts';
import type { Span } from '../jaeger/span.ts';
import { parentsOf } from '../jaeger/trace-index.ts';
import type { ZipkinSpan } from '../zipkin/span.ts';
import { namedParentId } from '../zipkin/tree.ts';
import type { Counters } from './counters.ts';

/** What the counters ask of a span, in either schema. */
export interface SpanView<S> {
  service(span: S): string | undefined;
  isServer(span: S): boolean;
  /** Whether it names a parent in its own trace. */
  namesParent(span: S): boolean;
}

export const JAEGER_VIEW: SpanView<Span> = {
  service: (span) => span.service,
  isServer: (span) => span.kind === 'server',
  namesParent: (span) =>
    parentsOf(span).some(({ traceId, spanId }) => traceId === span.traceId && spanId !== span.id),
};

export const ZIPKIN_VIEW: SpanView<ZipkinSpan> = {
  service: (span) => span.local?.serviceName,
  isServer: (span) => span.kind === 'SERVER',
  namesParent: (span) => namedParentId(span) !== undefined,
};

/** The figures that are kept for a whole run, not for each day. */
export interface LinkingTotals {
  readonly counts: { foundParents: number; missingParents: number };
  readonly clients: { unlinked: number };
}

/** The counters drop self-links by themselves, once they have learned who answers at that address. */
export function optionsForCounting({
  rules,
  aliases,
  spanLinks = false,
}: LinkOptions): LinkOptions {
  return { rules, aliases, spanLinks };
}

/** Passes what a linker says of a span to that span's counters, if it has any. */
export function countingListener<S>(
  view: SpanView<S>,
  countersOf: (span: S) => Counters | undefined,
  countersAt: (timeUs: number) => Counters | undefined,
  totals?: LinkingTotals,
): LinkListener<S> {
  return {
    placed(span, parent) {
      const counters = countersOf(span);
      if (counters === undefined) return;
      if (totals && parent !== undefined) totals.counts.foundParents++;
      const service = counters.services && view.service(span);
      if (service === undefined) return;
      if (parent !== undefined || !view.isServer(span)) counters.services?.add(service);
      else counters.services?.add(service, view.namesParent(span) ? 'orphanCalls' : 'entryCalls');
    },
    call(_, call) {
      countersAt(call.atUs)?.add(call);
    },
    noCall() {},
    missingParent(span) {
      if (totals && countersOf(span) !== undefined) totals.counts.missingParents++;
    },
    noTarget(span) {
      const counters = countersOf(span);
      const service = view.service(span);
      if (counters === undefined || service === undefined) return;
      if (totals) totals.clients.unlinked++;
      counters.services?.add(service, 'untargetedCalls');
    },
  };
}
