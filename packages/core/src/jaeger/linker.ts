import { type Call, type LinkListener, type LinkOptions, reportCall } from '../call.ts';
import type { Span, SpanReference } from './span.ts';
import { parentsOf, TraceIndex } from './trace-index.ts';

/** A span whose parent is in another trace. */
export interface SpanLink {
  readonly span: Span;
  readonly parent: SpanReference;
}

/**
 * Finds the calls in one whole trace, by the rules in docs/linking.md.
 * Returns the references that leave the trace, which `linkAcrossTraces` can follow.
 */
export function linkTrace(
  trace: readonly Span[],
  listener: LinkListener<Span>,
  options: LinkOptions = {},
): SpanLink[] {
  const index = new TraceIndex(trace);
  const spanLinks: SpanLink[] = [];
  const tracedCallers = new Set<Span>();

  function linkToParent(span: Span, parent: Span): void {
    if (parent.peer !== undefined) tracedCallers.add(parent);
    listener.placed(span, parent);
    reportCall(listener, options, span, callInto(span, parent.service, span.service));
  }

  /** Returns whether the trace holds that parent. */
  function linkToId(span: Span, parentId: string): boolean {
    if (parentId === span.id) {
      listener.noCall(span, 'it names itself as its parent');
      return false;
    }
    const parent = index.parent(parentId, span.service);
    if (parent === undefined) listener.missingParent(span, parentId);
    else linkToParent(span, parent);
    return parent !== undefined;
  }

  function linkToParents(span: Span): void {
    let isPlaced = false;
    if (span.references === undefined) {
      isPlaced = span.parentId !== undefined && linkToId(span, span.parentId);
    } else {
      for (const reference of distinctParents(span)) {
        if (reference.traceId !== span.traceId) spanLinks.push({ span, parent: reference });
        else if (linkToId(span, reference.spanId)) isPlaced = true;
      }
    }
    if (!isPlaced) listener.placed(span, undefined);
  }

  function linkToPeer(span: Span, peer: string): void {
    if (peer.trim() === '') {
      listener.noCall(span, 'its peer tag is blank');
    } else if (span.kind === 'server') {
      listener.noCall(span, `its peer "${peer}" is its caller, since it is a server span`);
    } else if (tracedCallers.has(span)) {
      listener.noCall(span, `its children stand for its peer "${peer}"`);
    } else {
      reportCall(listener, options, span, callInto(span, span.service, peer, 'child'));
    }
  }

  for (const span of index.spans) {
    const sender = index.sender(span);
    if (sender === undefined) linkToParents(span);
    else linkToParent(span, sender);
  }
  for (const span of index.spans) if (span.peer !== undefined) linkToPeer(span, span.peer);
  return spanLinks;
}

/** Gives a call for each span link whose parent is among `traces`. */
export function linkAcrossTraces(
  spanLinks: readonly SpanLink[],
  traces: readonly (readonly Span[])[],
  listener: LinkListener<Span>,
  options: LinkOptions = {},
): void {
  const indexes = new Map(traces.map((trace) => [trace[0]?.traceId, new TraceIndex(trace)]));
  for (const { span, parent } of spanLinks) {
    const caller = indexes.get(parent.traceId)?.parent(parent.spanId, span.service);
    if (caller === undefined) listener.missingParent(span, `${parent.traceId}:${parent.spanId}`);
    else reportCall(listener, options, span, callInto(span, caller.service, span.service));
  }
}

function distinctParents(span: Span): Iterable<SpanReference> {
  const parents = parentsOf(span);
  if (parents.length < 2) return parents;
  return new Map(parents.map((each) => [`${each.traceId}:${each.spanId}`, each])).values();
}

function callInto(span: Span, parent: string, child: string, peer?: Call['peer']): Call {
  const { startUs, durationUs, error = false } = span;
  return { parent, child, atUs: startUs, durationUs, error, peer };
}
