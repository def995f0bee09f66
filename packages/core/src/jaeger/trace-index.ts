import { compareText } from '../link.ts';
import type { Span, SpanReference } from './span.ts';

/** Several spans that may answer to one id, and the choice among them. */
class Candidates {
  readonly #first: Span | undefined;
  readonly #byService = new Map<string, Span>();

  constructor(spans: readonly Span[]) {
    this.#first = spans[0];
    for (const span of spans.toReversed()) this.#byService.set(span.service, span);
  }

  /** A span's parent is most likely in its own process. */
  closestTo(service: string): Span | undefined {
    return this.#byService.get(service) ?? this.#first;
  }
}

/** One trace with its copies merged and its shared ids resolved. Span order makes no difference. */
export class TraceIndex {
  readonly spans: Span[] = [];
  readonly #owners = new Map<string, Span | Candidates>();
  #senders: Map<Span, Span> | undefined;

  constructor(trace: readonly Span[]) {
    let repeated: Map<string, Span[]> | undefined;
    for (const span of trace) {
      const earlier = this.#owners.get(span.id) as Span | undefined;
      if (earlier === undefined) {
        this.#owners.set(span.id, span);
      } else {
        repeated ??= new Map();
        const sameId = repeated.get(span.id) ?? [earlier];
        sameId.push(span);
        repeated.set(span.id, sameId);
      }
    }
    for (const span of trace) if (!repeated?.has(span.id)) this.spans.push(span);
    for (const [id, sameId] of repeated ?? []) this.#addSharedId(id, mergeCopies(sameId));
  }

  /** The span that a child in `service` means when it names `id` as its parent. */
  parent(id: string, service: string): Span | undefined {
    const owner = this.#owners.get(id);
    return owner instanceof Candidates ? owner.closestTo(service) : owner;
  }

  /** The client or producer with which `span` shares its id, if it is a server or consumer. */
  sender(span: Span): Span | undefined {
    return this.#senders?.get(span);
  }

  #addSharedId(id: string, spans: Span[]): void {
    const receivers = spans.filter(({ kind }) => kind === 'server' || kind === 'consumer');
    const position = spans.findIndex(({ kind }) => kind === 'client' || kind === 'producer');
    const sender = spans[position];
    if (sender === undefined || receivers.length === 0) {
      this.#owners.set(id, new Candidates(spans));
    } else {
      const withAllParents = { ...sender, references: [sender, ...receivers].flatMap(parentsOf) };
      spans[position] = withAllParents;
      this.#senders ??= new Map();
      for (const receiver of receivers) this.#senders.set(receiver, withAllParents);
      this.#owners.set(id, new Candidates(receivers));
    }
    for (const span of spans) this.spans.push(span);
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
  const preferB = b.peer !== undefined && (a.peer === undefined || b.peer < a.peer);
  return {
    ...a,
    startUs: Math.min(a.startUs, b.startUs),
    durationUs: (b.durationUs ?? -1) > (a.durationUs ?? -1) ? b.durationUs : a.durationUs,
    error: a.error || b.error,
    peer: preferB ? b.peer : a.peer,
  };
}
