import type { SpanKind } from './span.ts';

const KINDS: readonly SpanKind[] = ['client', 'server', 'producer', 'consumer', 'internal'];

/** What `PEER_SERVICE_TAG=otel` stands for, from the most to the least specific name. */
export const OTEL_PEER_TAGS: readonly string[] = [
  'peer.service',
  'service.peer.name',
  'db.namespace',
  'db.name',
  'db.system.name',
  'db.system',
  'messaging.destination.name',
  'messaging.destination',
  'messaging.system',
  'server.address',
  'net.peer.name',
];

/**
 * Reduces a span's tags to its kind, error status and peer, the same way for every store.
 * One instance serves span after span: `reset`, then `add` each tag, then read the fields.
 */
export class SpanTags {
  /** The only keys that `add` cares about, so that a store can leave the others undecoded. */
  readonly keys: readonly string[];
  kind: SpanKind | undefined;
  error = false;
  peer: string | undefined;

  readonly #peerTags: readonly string[];
  #peerRank = Infinity;

  constructor(peerTags: readonly string[]) {
    this.#peerTags = peerTags;
    this.keys = [...new Set(['span.kind', 'error', 'otel.status_code', ...peerTags])];
  }

  reset(): void {
    this.kind = undefined;
    this.error = false;
    this.peer = undefined;
    this.#peerRank = Infinity;
  }

  /** Takes native values and the strings that older Jaegers stored in their place. */
  add(key: string, value: unknown): void {
    if (key === 'span.kind') {
      const spelling = keyword(value);
      this.kind = KINDS.find((kind) => kind === spelling) ?? this.kind;
    } else if (key === 'error') {
      this.error ||= value === true || keyword(value) === 'true';
    } else if (key === 'otel.status_code') {
      this.error ||= keyword(value) === 'error';
    }
    const rank = this.#peerTags.indexOf(key);
    if (rank >= 0 && rank < this.#peerRank && isName(value)) {
      this.peer = String(value);
      this.#peerRank = rank;
    }
  }
}

function keyword(value: unknown): string | undefined {
  return typeof value === 'string' ? value.trim().toLowerCase() : undefined;
}

function isName(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() !== '';
  return typeof value === 'number' || typeof value === 'boolean';
}
