import type { SpanKind } from '../jaeger/span.ts';
import {
  type Address,
  addressIn,
  addressInUrl,
  safeName,
  safeQueueName,
  toPort,
} from './address.ts';
import { type MessageStage, type Target, wholeTargetKey } from './target.ts';
import { TargetMemo } from './target-memo.ts';

/** Each list runs from today's OpenTelemetry conventions back to OpenTracing's. */
const KEYS = {
  cluster: ['upstream_cluster'],
  host: ['server.address', 'net.peer.name', 'url.full', 'http.url', 'http.host', 'peer.hostname'],
  port: ['server.port', 'net.peer.port', 'peer.port'],
  rpcService: ['rpc.service'],
  rpcMethod: ['grpc.method', 'rpc.method'],
  dbSystem: ['db.system.name', 'db.system', 'db.type'],
  dbName: ['db.namespace', 'db.name', 'db.instance'],
  broker: ['messaging.system'],
  destination: ['messaging.destination.name', 'messaging.source.name', 'messaging.destination'],
  temporary: [
    'messaging.destination.temporary',
    'messaging.destination.anonymous',
    'messaging.temp_destination',
  ],
  stage: ['messaging.operation.type', 'messaging.operation'],
} as const;

export const TARGET_KEYS: readonly string[] = Object.values(KEYS).flat();
export const STAGE_KEYS: readonly string[] = KEYS.stage;

const URL_KEYS: readonly string[] = ['url.full', 'http.url'];
const STAGES = new Map<string | undefined, MessageStage>([
  ['create', 'create'],
  ['send', 'send'],
  ['publish', 'send'],
  ['receive', 'receive'],
  ['process', 'process'],
  ['deliver', 'process'],
  ['settle', 'settle'],
  ['ack', 'settle'],
  ['nack', 'settle'],
]);

const RPC_METHOD = /^\/?([\w.]{1,255})\/\w+$/;
// A span's name may be a URL's path, so here the service needs its package and its capital.
const RPC_SPAN_NAME = /^\/?((?:\w{1,64}\.){1,16}[A-Z]\w{0,127})\/[A-Za-z]\w*$/;
// Every gRPC server has these, so they tell none from another.
const COMMON_RPC = /^grpc\.(?:health|reflection)\./;
const ISTIO_CLUSTER = /^outbound\|\d*\|[^|]*\|([^|;]+)/;
const NO_CLUSTER = /^(?:-$|inbound(?:-vip)?\||(?:Inbound)?PassthroughCluster|BlackHoleCluster)/;

const MOST_SHARED_TARGETS = 10_000;

/** The tags of one span that say whom it calls. */
export class TargetTags {
  /** Each key and then its value, as they were added. Only the first `#count` items are this span's. */
  readonly #added: unknown[] = [];
  #count = 0;
  readonly #values = new Map<string, string>();
  /** The keys that have gone into the target in hand. */
  #used = '';
  #hasReadUrl = false;
  readonly #memo = new TargetMemo();
  readonly #shared = new Map<string, Target>();

  reset(): void {
    this.#count = 0;
  }

  add(key: string, value: unknown): void {
    if (typeof value === 'object' || value === undefined) return;
    this.#added[this.#count++] = key;
    this.#added[this.#count++] = value;
  }

  /** Equal targets are mostly one object, which keeps a large trace small. */
  target(
    kind: SpanKind | undefined,
    operation: string | undefined,
    peer: string | undefined,
    peerKey: string,
  ): Target | undefined {
    const known = this.#recall(kind, operation, peer, peerKey);
    if (known?.isKnown) return known.target;
    this.#readValues();
    const found = this.#queue(kind) ?? this.#callee(kind, operation, peer, peerKey);
    const target = found && this.#share(found);
    if (known !== undefined && !this.#hasReadUrl) {
      known.isKnown = true;
      known.target = target;
    }
    return target;
  }

  stage(): MessageStage | undefined {
    if (this.#count === 0) return undefined;
    this.#readValues();
    return this.#stage();
  }

  /** URLs differ from span to span, so they are left out, and a target that needs one is not kept. */
  #recall(kind: unknown, operation: unknown, peer: unknown, peerKey: string) {
    const memo = this.#memo;
    let branch = memo.after(memo.after(memo.after(memo.root, kind), peerKey), peer);
    branch = memo.after(branch, operation);
    for (let at = 0; at < this.#count; at += 2) {
      const key = this.#added[at] as string;
      branch = memo.after(branch, key);
      if (!URL_KEYS.includes(key)) branch = memo.after(branch, this.#added[at + 1]);
    }
    return branch;
  }

  #readValues(): void {
    this.#values.clear();
    this.#used = '';
    this.#hasReadUrl = false;
    for (let at = 0; at < this.#count; at += 2) {
      const key = this.#added[at] as string;
      const text = String(this.#added[at + 1]).trim();
      // A blank URL is kept, so that `#address` sees that another span's would be read.
      if (text !== '' || (URL_KEYS.includes(key) && !this.#values.has(key)))
        this.#values.set(key, text);
    }
  }

  #stage(): MessageStage | undefined {
    return STAGES.get(this.#first(KEYS.stage)?.toLowerCase());
  }

  #queue(kind: SpanKind | undefined): Target | undefined {
    if (kind === undefined) return undefined;
    const system = this.#name(KEYS.broker);
    const destination = this.#name(KEYS.destination, safeQueueName);
    if (system === undefined && destination === undefined) return undefined;
    const stage = this.#stage() ?? usualStage(kind, destination !== undefined);
    if (stage === undefined) return undefined;
    const isTemporary = KEYS.temporary.some(
      (key) => this.#values.get(key)?.toLowerCase() === 'true',
    );
    const parts = [system, isTemporary ? undefined : destination].filter(Boolean);
    return { queue: parts.join(':') || 'temporary-queue', stage, from: this.#used };
  }

  #callee(
    kind: SpanKind | undefined,
    operation: string | undefined,
    peer: string | undefined,
    peerKey: string,
  ): Target | undefined {
    this.#used = peer === undefined ? '' : peerKey;
    if (kind === 'producer' || kind === 'consumer') {
      return peer === undefined ? undefined : { peer, from: peerKey };
    }
    const system = this.#name(KEYS.dbSystem);
    if (kind === undefined && peer === undefined && system === undefined) return undefined;
    const cluster = system === undefined ? this.#name(KEYS.cluster, clusterName) : undefined;
    // Beside a cluster, the URL is the one that the proxy was asked for, which all its routes share.
    const address = cluster === undefined ? this.#address() : undefined;
    const host = address?.host;
    if (system !== undefined) {
      const namespace = peer === undefined ? this.#name(KEYS.dbName) : undefined;
      const database =
        peer ?? system + (host ? `:${host}` : '') + (namespace ? `/${namespace}` : '');
      return { database, host, from: this.#used };
    }
    const rpc = this.#rpcService(operation);
    if ((peer ?? cluster ?? host ?? rpc) === undefined) return undefined;
    const port = address && (address.port ?? toPort(this.#first(KEYS.port)));
    return { peer, cluster, host, port, rpc, from: this.#used };
  }

  #address(): Address | undefined {
    for (const key of KEYS.host) {
      const text = this.#values.get(key);
      if (text === undefined) continue;
      const isUrl = URL_KEYS.includes(key);
      this.#hasReadUrl ||= isUrl;
      const address = isUrl ? addressInUrl(text) : addressIn(text);
      if (address !== undefined) return this.#use(key, address);
    }
    return undefined;
  }

  #rpcService(operation = ''): string | undefined {
    const service =
      this.#name(KEYS.rpcService) ??
      this.#name(KEYS.rpcMethod, (method) => RPC_METHOD.exec(method)?.[1]) ??
      this.#use('the span name', RPC_SPAN_NAME.exec(operation)?.[1]);
    return service === undefined || COMMON_RPC.test(service) ? undefined : service;
  }

  #name(keys: readonly string[], read = safeName): string | undefined {
    for (const key of keys) {
      const text = this.#values.get(key);
      const name = text === undefined ? undefined : read(text);
      if (name !== undefined) return this.#use(key, name);
    }
    return undefined;
  }

  #first(keys: readonly string[]): string | undefined {
    const key = keys.find((each) => this.#values.has(each));
    return key === undefined ? undefined : this.#values.get(key);
  }

  #use<Value>(key: string, value: Value): Value {
    if (value !== undefined) this.#used = this.#used === '' ? key : `${this.#used}, ${key}`;
    return value;
  }

  #share(target: Target): Target {
    const key = wholeTargetKey(target);
    const shared = this.#shared.get(key);
    if (shared !== undefined) return shared;
    // The copy has no empty fields, and its host no longer keeps the whole URL in memory.
    const copy: Target = JSON.parse(JSON.stringify(target));
    // Making room instead would turn a flood of targets into garbage that is slow to collect.
    if (this.#shared.size < MOST_SHARED_TARGETS) this.#shared.set(key, copy);
    return copy;
  }
}

/** For a messaging span that does not say. A client with no destination only manages the broker. */
function usualStage(kind: SpanKind, hasDestination: boolean): MessageStage | undefined {
  if (kind === 'client') return hasDestination ? 'create' : undefined;
  return kind === 'producer' ? 'send' : 'receive';
}

/** Istio names a cluster `outbound|PORT|SUBSET|HOST`, and has some that lead to no one service. */
function clusterName(cluster: string): string | undefined {
  if (NO_CLUSTER.test(cluster)) return undefined;
  return safeName(ISTIO_CLUSTER.exec(cluster)?.[1] ?? cluster);
}
