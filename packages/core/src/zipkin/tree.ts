import { mergeSameId } from './merge.ts';
import type { ZipkinEndpoint, ZipkinSpan } from './span.ts';

export interface SpanNode {
  readonly span: ZipkinSpan;
  /** The span that this one names, if the trace holds it. An orphan adopted by the root has none. */
  parent: SpanNode | undefined;
  /** The id that this span names but the trace lacks. */
  missingParentId: string | undefined;
  children: SpanNode[] | undefined;
}

export interface SpanTree {
  /** Every merged span, whether or not it can be reached from `tops`. */
  readonly nodes: readonly SpanNode[];
  /** The root or, in a trace without one, every span that has no parent to hang under. */
  readonly tops: readonly SpanNode[];
}

/** Spans that clash over one id, or share it. */
interface Family {
  nodes: SpanNode[];
  /** The shared spans, by local endpoint: a retried request can reach several servers. */
  servers: Map<string, SpanNode> | undefined;
  /** What the id stands for when it is named as a parent: its last unshared span but the root. */
  owner: SpanNode | undefined;
}

/** Nearly every id has one unshared span, and a family for each would double a large tree. */
type Holder = Family | SpanNode;

/** Merges a trace's spans and hangs each under its parent, as the Zipkin server does. */
export function buildTree(trace: readonly ZipkinSpan[]): SpanTree {
  const holders = groupById(trace);
  const nodes: SpanNode[] = [];
  let root: SpanNode | undefined;
  for (const holder of holders.values()) {
    if (isFamily(holder) && holder.nodes.length > 1) {
      holder.nodes = mergeSameId(holder.nodes.map(({ span }) => span)).map(toNode);
    }
    for (const node of nodesOf(holder)) {
      nodes.push(node);
      if (canBeRoot(node.span) && (root === undefined || node.span.id < root.span.id)) root = node;
    }
  }
  for (const holder of holders.values()) if (isFamily(holder)) assignRoles(holder, root);

  const hasShared = nodes.some(({ span }) => span.shared);
  const tops = root === undefined ? [] : [root];

  function ownerOf(holder: Holder | undefined): SpanNode | undefined {
    if (holder === undefined || holder === root) return undefined;
    return isFamily(holder) ? holder.owner : holder;
  }

  function hang(node: SpanNode, parentId: string | undefined, server?: SpanNode): void {
    const named = parentId === undefined ? undefined : holders.get(parentId);
    node.parent = server ?? ownerOf(named) ?? (parentId === root?.span.id ? root : undefined);
    if (node.parent === undefined) node.missingParentId = parentId;
    const adopter = node.parent ?? root;
    if (adopter === undefined) tops.push(node);
    else if (adopter.children === undefined) adopter.children = [node];
    else adopter.children.push(node);
  }

  for (const holder of holders.values()) {
    for (const node of serversOf(holder)?.values() ?? []) hang(node, node.span.id);
    const owner = ownerOf(holder);
    if (owner === undefined) continue;
    const { id, parentId } = owner.span;
    const server = hasShared ? serverAbove(nodesOf(holder), holders, root) : undefined;
    // A second span with the root's id is left out, unless it runs within a shared span.
    if (server !== undefined || id !== root?.span.id) hang(owner, parentId, server);
  }
  return { nodes, tops };
}

function groupById(trace: readonly ZipkinSpan[]): Map<string, Holder> {
  const holders = new Map<string, Holder>();
  for (const span of trace) {
    const node = toNode(span);
    const earlier = holders.get(span.id);
    if (earlier === undefined) holders.set(span.id, span.shared ? familyOf([node]) : node);
    else if (isFamily(earlier)) earlier.nodes.push(node);
    else holders.set(span.id, familyOf([earlier, node]));
  }
  return holders;
}

function familyOf(nodes: SpanNode[]): Family {
  return { nodes, servers: undefined, owner: undefined };
}

function isFamily(holder: Holder): holder is Family {
  return 'nodes' in holder;
}

function nodesOf(holder: Holder): readonly SpanNode[] {
  return isFamily(holder) ? holder.nodes : [holder];
}

function serversOf(holder: Holder | undefined): Family['servers'] {
  return holder !== undefined && isFamily(holder) ? holder.servers : undefined;
}

function toNode(span: ZipkinSpan): SpanNode {
  return { span, parent: undefined, missingParentId: undefined, children: undefined };
}

function canBeRoot(span: ZipkinSpan): boolean {
  return span.parentId === undefined && !span.shared;
}

function assignRoles(family: Family, root: SpanNode | undefined): void {
  for (const node of family.nodes) {
    if (node.span.shared) {
      family.servers ??= new Map();
      family.servers.set(endpointKey(node.span.local), node);
    } else if (node !== root) {
      family.owner = node;
    }
  }
}

/**
 * The shared span that an id's work was done within: the one with the parent's id on the very same
 * endpoint. When unshared spans clash over an id, the last that has such a span decides for all.
 */
function serverAbove(
  sameId: readonly SpanNode[],
  holders: ReadonlyMap<string, Holder>,
  root: SpanNode | undefined,
): SpanNode | undefined {
  let server: SpanNode | undefined;
  for (const node of sameId) {
    const { shared, parentId, local } = node.span;
    if (node === root) server = undefined;
    if (shared || parentId === undefined) continue;
    server = serversOf(holders.get(parentId))?.get(endpointKey(local)) ?? server;
  }
  return server;
}

function endpointKey(endpoint: ZipkinEndpoint | undefined): string {
  if (endpoint === undefined) return '';
  const { ipv4 = '', ipv6 = '', port = '', serviceName = '' } = endpoint;
  return `${ipv4} ${ipv6} ${port} ${serviceName}`;
}
