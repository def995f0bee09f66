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

/** The spans that have one id: nearly always just one. */
interface Family {
  nodes: SpanNode[];
  /** The shared spans, by local endpoint: a retried request can reach several servers. */
  servers: Map<string, SpanNode> | undefined;
  /** What the id stands for when it is named as a parent: its last unshared span but the root. */
  owner: SpanNode | undefined;
}

/** Merges a trace's spans and hangs each under its parent, as the Zipkin server does. */
export function buildTree(trace: readonly ZipkinSpan[]): SpanTree {
  const families = groupById(trace);
  const nodes: SpanNode[] = [];
  let root: SpanNode | undefined;
  for (const family of families.values()) {
    if (family.nodes.length > 1)
      family.nodes = mergeSameId(family.nodes.map(({ span }) => span)).map(toNode);
    for (const node of family.nodes) {
      nodes.push(node);
      if (canBeRoot(node.span) && (root === undefined || node.span.id < root.span.id)) root = node;
    }
  }
  for (const family of families.values()) assignRoles(family, root);

  const hasShared = nodes.some(({ span }) => span.shared);
  const tops = root === undefined ? [] : [root];

  function hang(node: SpanNode, parentId: string | undefined, server?: SpanNode): void {
    const named = parentId === undefined ? undefined : families.get(parentId);
    node.parent = server ?? named?.owner ?? (parentId === root?.span.id ? root : undefined);
    if (node.parent === undefined) node.missingParentId = parentId;
    const adopter = node.parent ?? root;
    if (adopter === undefined) tops.push(node);
    else if (adopter.children === undefined) adopter.children = [node];
    else adopter.children.push(node);
  }

  for (const family of families.values()) {
    if (family.servers !== undefined)
      for (const node of family.servers.values()) hang(node, node.span.id);
    if (family.owner === undefined) continue;
    const { id, parentId } = family.owner.span;
    const server = hasShared ? serverAbove(family, families, root) : undefined;
    // A second span with the root's id is left out, unless it runs within a shared span.
    if (server !== undefined || id !== root?.span.id) {
      hang(family.owner, parentId, server);
    }
  }
  return { nodes, tops };
}

function groupById(trace: readonly ZipkinSpan[]): Map<string, Family> {
  const families = new Map<string, Family>();
  for (const span of trace) {
    const family = families.get(span.id);
    if (family !== undefined) family.nodes.push(toNode(span));
    else families.set(span.id, { nodes: [toNode(span)], servers: undefined, owner: undefined });
  }
  return families;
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
  family: Family,
  families: ReadonlyMap<string, Family>,
  root: SpanNode | undefined,
): SpanNode | undefined {
  let server: SpanNode | undefined;
  for (const node of family.nodes) {
    const { shared, parentId, local } = node.span;
    if (node === root) server = undefined;
    if (shared || parentId === undefined) continue;
    server = families.get(parentId)?.servers?.get(endpointKey(local)) ?? server;
  }
  return server;
}

function endpointKey(endpoint: ZipkinEndpoint | undefined): string {
  if (endpoint === undefined) return '';
  const { ipv4 = '', ipv6 = '', port = '', serviceName = '' } = endpoint;
  return `${ipv4} ${ipv6} ${port} ${serviceName}`;
}
