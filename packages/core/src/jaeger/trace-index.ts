import { type Target, wholeTargetKey } from '../architecture/target.ts';
import { IdMap } from '../id-map.ts';
import { compareText } from '../link.ts';
import type { Span, SpanReference } from './span.ts';

/** The positions of several spans that may answer to one id. */
interface Candidates {
  readonly first: number;
  readonly byService: ReadonlyMap<string, number>;
}

/** One trace with its copies merged and its shared ids resolved. Span order makes no difference. */
export class TraceIndex {
  readonly spans: readonly Span[];
  readonly #owners: IdMap<number | Candidates>;
  #senders: Map<number, number> | undefined;

  constructor(trace: readonly Span[]) {
    this.#owners = new IdMap(trace.length);
    for (let at = 0; at < trace.length; at++) this.#owners.set((trace[at] as Span).id, at);
    this.spans = this.#owners.values.length === trace.length ? trace : this.#withRepeatedIds(trace);
  }

  at(position: number): Span {
    return this.spans[position] as Span;
  }

  /** The position of the span that a child in `service` means when it names `id` as its parent. */
  parent(id: string, service: string): number | undefined {
    const owner = this.#owners.get(id);
    // A span's parent is most likely in its own process.
    return typeof owner === 'object' ? (owner.byService.get(service) ?? owner.first) : owner;
  }

  /** For a server or consumer, the position of the client or producer with which it shares its id. */
  sender(position: number): number | undefined {
    return this.#senders?.get(position);
  }

  #withRepeatedIds(trace: readonly Span[]): Span[] {
    const repeated = new Map<string, Span[]>();
    for (const [at, { id }] of trace.entries()) {
      if (this.#owners.get(id) !== at && !repeated.has(id)) repeated.set(id, []);
    }
    const spans: Span[] = [];
    for (const span of trace) {
      const sameId = repeated.get(span.id);
      if (sameId === undefined) this.#owners.set(span.id, spans.push(span) - 1);
      else sameId.push(span);
    }
    for (const [id, sameId] of repeated) this.#addSharedId(id, mergeCopies(sameId), spans);
    return spans;
  }

  #addSharedId(id: string, sameId: readonly Span[], spans: Span[]): void {
    const all = sameId.map((span) => ({ span, at: spans.push(span) - 1 }));
    const sender = all.find(({ span: { kind } }) => kind === 'client' || kind === 'producer');
    const receivers = all.filter(({ span: { kind } }) => kind === 'server' || kind === 'consumer');
    const isCall = sender !== undefined && receivers.length > 0;
    if (isCall) {
      const references = [sender, ...receivers].flatMap(({ span }) => parentsOf(span));
      spans[sender.at] = { ...sender.span, references };
      this.#senders ??= new Map();
      for (const { at } of receivers) this.#senders.set(at, sender.at);
    }
    const owners = isCall ? receivers : all;
    const first = owners[0]?.at as number;
    const byService = owners.toReversed().map(({ span, at }) => [span.service, at] as const);
    this.#owners.set(id, owners.length === 1 ? first : { first, byService: new Map(byService) });
  }
}

/** A span's parent id and references, with any repeats. */
export function parentsOf({ traceId, parentId, references = [] }: Span): readonly SpanReference[] {
  return parentId === undefined ? references : [{ traceId, spanId: parentId }, ...references];
}

/** Leaves one span for each service and kind, in a fixed order. */
function mergeCopies(sameId: readonly Span[]): Span[] {
  const copies = new Map<string, [Span, ...Span[]]>();
  for (const span of sameId) {
    const key = `${span.service}\0${span.kind}`;
    const earlier = copies.get(key);
    if (earlier === undefined) copies.set(key, [span]);
    else earlier.push(span);
  }
  return [...copies]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, spans]) => ({
      ...spans.reduce(mergeFields),
      parentId: undefined,
      references: spans.flatMap(parentsOf),
    }));
}

// A resent span can differ from its first copy. Each choice here is the same in any order.
function mergeFields(a: Span, b: Span): Span {
  return {
    ...a,
    startUs: Math.min(a.startUs, b.startUs),
    durationUs: (b.durationUs ?? -1) > (a.durationUs ?? -1) ? b.durationUs : a.durationUs,
    error: a.error || b.error,
    peer: firstText(a.peer, b.peer),
    operation: firstText(a.operation, b.operation),
    target: firstTarget(a.target, b.target),
  };
}

function firstText(a: string | undefined, b: string | undefined): string | undefined {
  return b !== undefined && (a === undefined || b < a) ? b : a;
}

function firstTarget(a: Target | undefined, b: Target | undefined): Target | undefined {
  if (a === undefined || b === undefined || a === b) return a ?? b;
  return wholeTargetKey(b) < wholeTargetKey(a) ? b : a;
}
