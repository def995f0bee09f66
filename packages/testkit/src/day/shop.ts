import type { SpanKind, SpanReference } from '@jsd/core';
import type { Random } from './random.ts';
import type { IntendedCall, SeededSpan, SeededTrace } from './seeded-trace.ts';

const BROKER = 'kafka';

interface Service {
  readonly calls?: readonly string[];
  /** Databases and vendors, which send no spans. */
  readonly untraced?: readonly string[];
  readonly consumers?: readonly string[];
}

const SHOP: Readonly<Record<string, Service>> = {
  frontend: { calls: ['catalog', 'cart', 'checkout', 'search', 'accounts', 'ads'] },
  'mobile-api': { calls: ['catalog', 'cart', 'checkout', 'accounts'] },
  catalog: { calls: ['pricing', 'inventory', 'reviews'], untraced: ['postgres', 'redis'] },
  cart: { calls: ['pricing', 'inventory'], untraced: ['redis'] },
  checkout: { calls: ['cart', 'payment', 'shipping'], consumers: ['email', 'billing'] },
  search: { calls: ['catalog', 'ads'], untraced: ['solr'] },
  accounts: { untraced: ['postgres', 'ldap'], consumers: ['email'] },
  ads: { untraced: ['redis'] },
  pricing: { calls: ['currency'], untraced: ['redis'] },
  inventory: { untraced: ['postgres'], consumers: ['warehouse'] },
  reviews: { calls: ['accounts'], untraced: ['mongodb'] },
  payment: { calls: ['fraud', 'currency'], untraced: ['card-gateway'] },
  shipping: { calls: ['currency'], untraced: ['carrier-api'] },
  fraud: { untraced: ['redis'] },
  currency: {},
  email: { untraced: ['smtp'] },
  billing: { calls: ['accounts'], untraced: ['postgres'] },
  warehouse: { calls: ['shipping'], untraced: ['postgres'] },
  reporting: { untraced: ['postgres'] },
};

export interface TracePlan {
  readonly traceId: string;
  readonly startUs: number;
  readonly size: number;
  /** Makes this the trace of a batch job that `follows` set off. */
  readonly follows: SeededSpan | undefined;
}

/** Acts out one request to a small shop, and notes each call as it is made. */
export function playTrace(plan: TracePlan, random: Random): SeededTrace {
  const { traceId, startUs, size, follows } = plan;
  const spans: SeededSpan[] = [];
  const calls: IntendedCall[] = [];
  const working: SeededSpan[] = [];

  function add(
    parent: SeededSpan | undefined,
    service: string,
    kind: SpanKind,
    { error = false, remote, link }: { error?: boolean; remote?: string; link?: SpanReference },
  ): SeededSpan {
    const span: SeededSpan = {
      traceId,
      id: random.id(),
      parentId: parent?.id,
      link,
      service,
      kind,
      name: `${kind === 'internal' ? 'compute' : kind} ${remote ?? service}`,
      startUs: parent ? parent.startUs + 1 + random.below(parent.durationUs / 2) : startUs,
      durationUs: 200 + random.below(parent ? parent.durationUs / 2 : 800_000),
      error,
      remote,
    };
    spans.push(span);
    if (kind !== 'client' && kind !== 'producer') working.push(span);
    // Jaeger counts every step from a parent to a child, even within a service.
    if (parent) note('jaeger', parent.service, service, span);
    return span;
  }

  function note(seenBy: IntendedCall['seenBy'], parent: string, child: string, span: SeededSpan) {
    const atUs = seenBy === 'zipkin' ? startUs : span.startUs;
    calls.push({ parent, child, error: span.error, atUs, seenBy });
  }

  function request(from: SeededSpan, callee: string, error: boolean): void {
    const client = add(from, from.service, 'client', { error, remote: callee });
    note('zipkin', from.service, callee, add(client, callee, 'server', { error }));
  }

  function query(from: SeededSpan, peer: string, error: boolean): void {
    const client = add(from, from.service, 'client', { error, remote: peer });
    note('jaeger', from.service, peer, client);
    note('zipkin', from.service, peer, client);
  }

  function publish(from: SeededSpan, consumer: string, error: boolean): void {
    const producer = add(from, from.service, 'producer', { remote: BROKER });
    note('zipkin', from.service, BROKER, producer);
    note(
      'zipkin',
      BROKER,
      consumer,
      add(producer, consumer, 'consumer', { error, remote: BROKER }),
    );
  }

  if (follows) {
    const link = { traceId: follows.traceId, spanId: follows.id };
    const root = add(undefined, 'reporting', 'consumer', { remote: BROKER, link });
    note('span-links', follows.service, root.service, root);
    note('zipkin', BROKER, root.service, root);
  } else {
    add(undefined, random.chance(0.7) ? 'frontend' : 'mobile-api', 'server', {});
  }

  while (spans.length < size) {
    const from = random.pick(working);
    const { calls: callees, untraced, consumers } = SHOP[from.service] ?? {};
    const error = random.chance(0.05);
    const hasRoomForTwo = spans.length + 2 <= size;
    if (hasRoomForTwo && consumers && random.chance(0.3)) {
      publish(from, random.pick(consumers), error);
    } else if (hasRoomForTwo && callees && (spans.length === 1 || random.chance(0.7))) {
      request(from, random.pick(callees), error);
    } else if (untraced && random.chance(0.8)) {
      query(from, random.pick(untraced), error);
    } else {
      add(from, from.service, 'internal', { error });
    }
  }
  return { traceId, spans, calls };
}

export function isTraced(service: string): boolean {
  return service in SHOP;
}
