import type { SpanKind } from '@jsd/core';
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

export const DATABASES: Readonly<
  Record<string, { system: string; namespace: string; port: number }>
> = {
  postgres: { system: 'postgresql', namespace: 'shop', port: 5432 },
  redis: { system: 'redis', namespace: '0', port: 6379 },
  mongodb: { system: 'mongodb', namespace: 'ratings', port: 27_017 },
  solr: { system: 'solr', namespace: 'products', port: 8983 },
};

/** The services whose callers say whom they call only in the span's name. */
export const RPC_METHODS: Readonly<Record<string, string>> = { currency: '/shop.Currency/Convert' };

export interface TracePlan {
  readonly traceId: string;
  readonly startUs: number;
  readonly size: number;
  /** Makes this the trace of a batch job that `follows` set off. */
  readonly follows: SeededSpan | undefined;
  /** The share of requests to traced services that go unanswered. */
  readonly unanswered: number;
}

/** Acts out one request to a small shop, and notes each call as it is made. */
export function playTrace(plan: TracePlan, random: Random): SeededTrace {
  const { traceId, startUs, size, follows, unanswered } = plan;
  const spans: SeededSpan[] = [];
  const calls: IntendedCall[] = [];
  const working: SeededSpan[] = [];

  function add(
    parent: SeededSpan | undefined,
    service: string,
    kind: SpanKind,
    { error = false, remote, link, topic }: Partial<SeededSpan>,
  ): SeededSpan {
    const span: SeededSpan = {
      traceId,
      id: random.id(),
      parentId: parent?.id,
      link,
      service,
      kind,
      name:
        RPC_METHODS[remote ?? ''] ??
        `${kind === 'internal' ? 'compute' : kind} ${remote ?? service}`,
      startUs: parent ? parent.startUs + 1 + random.below(parent.durationUs / 2) : startUs,
      durationUs: 200 + random.below(parent ? parent.durationUs / 2 : 800_000),
      error,
      remote,
      topic,
    };
    spans.push(span);
    if (kind !== 'client' && kind !== 'producer') working.push(span);
    // Jaeger counts every step from a parent to a child, even within a service.
    if (parent) note('jaeger', parent.service, service, span);
    return span;
  }

  function note(
    seenBy: IntendedCall['seenBy'],
    parent: string,
    child: string,
    span: SeededSpan,
    more?: Pick<IntendedCall, 'isInferred' | 'untracedChild'>,
  ): void {
    const atUs = seenBy === 'zipkin' ? startUs : span.startUs;
    calls.push({ parent, child, operation: span.name, error: span.error, atUs, seenBy, ...more });
  }

  function request(from: SeededSpan, callee: string, error: boolean): void {
    const client = add(from, from.service, 'client', { error, remote: callee });
    if (unanswered > 0 && random.chance(unanswered)) {
      const untracedChild = RPC_METHODS[callee]?.split('/')[1] ?? hostOf(callee);
      note('zipkin', from.service, callee, client, { isInferred: true });
      note('architecture', from.service, callee, client, { isInferred: true, untracedChild });
    } else {
      const server = add(client, callee, 'server', { error });
      note('zipkin', from.service, callee, server);
      note('architecture', from.service, callee, server);
    }
  }

  function query(from: SeededSpan, peer: string, error: boolean): void {
    const client = add(from, from.service, 'client', { error, remote: peer });
    const isInferred = !(peer in DATABASES);
    note('jaeger', from.service, peer, client);
    note('zipkin', from.service, peer, client, { isInferred });
    note('architecture', from.service, peer, client, { isInferred });
  }

  function publish(from: SeededSpan, consumer: string, error: boolean): void {
    const topic = topicOf(consumer);
    const producer = add(from, from.service, 'producer', { remote: BROKER, topic });
    note('zipkin', from.service, BROKER, producer);
    note('architecture', from.service, `${BROKER}:${topic}`, producer);
    consume(producer, consumer, { error });
  }

  function consume(producer: SeededSpan | undefined, service: string, fields: Partial<SeededSpan>) {
    const topic = topicOf(service);
    const consumer = add(producer, service, 'consumer', { ...fields, remote: BROKER, topic });
    note('zipkin', BROKER, service, consumer);
    note('architecture', `${BROKER}:${topic}`, service, consumer);
    return consumer;
  }

  if (follows) {
    const link = { traceId: follows.traceId, spanId: follows.id };
    note('span-links', follows.service, 'reporting', consume(undefined, 'reporting', { link }));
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

export function hostOf(service: string): string {
  return `${service}.shop.svc.cluster.local`;
}

function topicOf(consumer: string): string {
  return `${consumer}-events`;
}
