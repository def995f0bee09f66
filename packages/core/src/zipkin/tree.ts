import type { Rules } from '../call.ts';
import { IdMap } from '../id-map.ts';
import { endpointKey } from './endpoint.ts';
import { inFixedOrder, mergeSameId } from './merge.ts';
import type { ZipkinSpan } from './span.ts';

/** A span's position in the tree's columns. An object for each would not fit a large trace in memory. */
export type Node = number;

export const NO_NODE: Node = -1;

type Column = Node[] | Int32Array;

const LONGEST_PLAIN_COLUMN = 10_000;

/** A typed array takes half the memory of a plain one, but far longer to make. */
export function emptyColumn(size: number): Column {
  if (size > LONGEST_PLAIN_COLUMN) return new Int32Array(size).fill(NO_NODE);
  const column = new Array<Node>(size);
  for (let at = 0; at < size; at++) column[at] = NO_NODE;
  return column;
}

/** Spans that clash over one id, or share it. */
interface Family {
  readonly nodes: Node[];
  /** The shared spans, by local endpoint: a retried request can reach several servers. */
  servers: Map<string, Node> | undefined;
  /** What the id stands for when it is named as a parent: its last unshared span but the root. */
  owner: Node;
}

/** Nearly every id has one unshared span, and needs no family. */
type Holder = Family | Node;

/**
 * A trace's spans, merged and each hung under its parent, as the Zipkin server does it. Under the
 * architecture rules the root adopts no orphans, and the order of a span's pieces does not matter.
 */
export class SpanTree {
  /** The root, and every span with no parent to hang under that it has not adopted. */
  readonly tops: Node[] = [];
  /** How many spans merging has left. */
  readonly size: number;

  readonly #isClassic: boolean;
  readonly #spans: ZipkinSpan[];
  readonly #holders: IdMap<Holder>;
  readonly #root: Node;
  readonly #parent: Column;
  readonly #firstChild: Column;
  readonly #lastChild: Column;
  readonly #nextSibling: Column;

  constructor(trace: readonly ZipkinSpan[], rules: Rules | undefined) {
    this.#isClassic = rules !== 'architecture';
    this.#holders = new IdMap(trace.length);
    this.#spans = trace.slice();
    this.#parent = emptyColumn(trace.length);
    this.#firstChild = emptyColumn(trace.length);
    this.#lastChild = emptyColumn(trace.length);
    this.#nextSibling = emptyColumn(trace.length);

    const families = this.#groupById();
    this.size = families.reduce((size, family) => size - this.#merge(family), trace.length);
    this.#root = this.#findRoot();
    if (this.#root !== NO_NODE) this.tops.push(this.#root);
    for (const family of families) this.#assignRoles(family);
    const hasServers = families.some(({ servers }) => servers !== undefined);
    for (const holder of this.#holders.values) this.#hangAll(holder, hasServers);
  }

  span(node: Node): ZipkinSpan {
    return this.#spans[node] as ZipkinSpan;
  }

  /** The span that this one names, if the trace holds it. An orphan adopted by the root has none. */
  parent(node: Node): Node {
    return this.#parent[node] as Node;
  }

  firstChild(node: Node): Node {
    return this.#firstChild[node] as Node;
  }

  nextSibling(node: Node): Node {
    return this.#nextSibling[node] as Node;
  }

  /** Every merged span, whether or not it can be reached from `tops`. */
  *nodes(): Generator<Node> {
    for (const holder of this.#holders.values) yield* nodesOf(holder);
  }

  #groupById(): Family[] {
    const families: Family[] = [];
    for (let node = 0; node < this.#spans.length; node++) {
      const { id, shared } = this.span(node);
      const earlier = this.#holders.add(id, node);
      if (typeof earlier === 'object') {
        earlier.nodes.push(node);
      } else if (earlier !== undefined || shared) {
        const nodes = earlier === undefined ? [node] : [earlier, node];
        const family = { nodes, servers: undefined, owner: NO_NODE };
        families.push(family);
        this.#holders.set(id, family);
      }
    }
    return families;
  }

  /** The merged spans take the first of the family's positions. Returns how many are left over. */
  #merge({ nodes }: Family): number {
    if (nodes.length === 1) return 0;
    const pieces = nodes.map((node) => this.span(node));
    const merged = mergeSameId(this.#isClassic ? pieces : inFixedOrder(pieces));
    for (const [index, span] of merged.entries()) this.#spans[nodes[index] as Node] = span;
    return nodes.splice(merged.length).length;
  }

  #findRoot(): Node {
    let root = NO_NODE;
    for (const holder of this.#holders.values) {
      for (const node of nodesOf(holder)) {
        const { id, parentId, shared } = this.span(node);
        if (parentId !== undefined || shared) continue;
        if (root === NO_NODE || id < this.span(root).id) root = node;
      }
    }
    return root;
  }

  #assignRoles(family: Family): void {
    for (const node of family.nodes) {
      const { shared, local } = this.span(node);
      if (shared) {
        family.servers ??= new Map();
        family.servers.set(endpointKey(local), node);
      } else if (node !== this.#root) {
        family.owner = node;
      }
    }
  }

  #hangAll(holder: Holder, hasServers: boolean): void {
    for (const server of serversOf(holder)?.values() ?? []) {
      this.#hang(server, this.#namedParent(server));
    }
    const owner = this.#ownerOf(holder);
    if (owner === NO_NODE) return;
    const server = hasServers ? this.#serverAbove(holder) : NO_NODE;
    if (server !== NO_NODE) this.#hang(owner, server);
    // A second span with the root's id is left out, unless it runs within a shared span.
    else if (!this.#isRootId(this.span(owner).id)) this.#hang(owner, this.#namedParent(owner));
  }

  #hang(node: Node, parent: Node): void {
    this.#parent[node] = parent;
    const adopter = parent === NO_NODE && this.#isClassic ? this.#root : parent;
    if (adopter === NO_NODE) {
      this.tops.push(node);
      return;
    }
    const last = this.#lastChild[adopter] as Node;
    if (last === NO_NODE) this.#firstChild[adopter] = node;
    else this.#nextSibling[last] = node;
    this.#lastChild[adopter] = node;
  }

  #namedParent(node: Node): Node {
    const id = namedParentId(this.span(node));
    if (id === undefined) return NO_NODE;
    const owner = this.#ownerOf(this.#holders.get(id));
    return owner === NO_NODE && this.#isRootId(id) ? this.#root : owner;
  }

  #ownerOf(holder: Holder | undefined): Node {
    if (holder === undefined || holder === this.#root) return NO_NODE;
    return typeof holder === 'object' ? holder.owner : holder;
  }

  #isRootId(id: string): boolean {
    return this.#root !== NO_NODE && id === this.span(this.#root).id;
  }

  /**
   * The shared span that an id's work was done within: the one with the parent's id on the very same
   * endpoint. When unshared spans clash over an id, the last that has such a span decides for all.
   */
  #serverAbove(holder: Holder): Node {
    let server = NO_NODE;
    for (const node of nodesOf(holder)) {
      const { shared, parentId, local } = this.span(node);
      if (node === this.#root) server = NO_NODE;
      if (shared || parentId === undefined) continue;
      server = serversOf(this.#holders.get(parentId))?.get(endpointKey(local)) ?? server;
    }
    return server;
  }
}

/** A shared span is the server's half of a call, and hangs under the client's. */
export function namedParentId({ id, parentId, shared }: ZipkinSpan): string | undefined {
  return shared ? id : parentId;
}

function nodesOf(holder: Holder): readonly Node[] {
  return typeof holder === 'object' ? holder.nodes : [holder];
}

function serversOf(holder: Holder | undefined): Family['servers'] {
  return typeof holder === 'object' ? holder.servers : undefined;
}
