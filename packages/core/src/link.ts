/** All the calls from one service to another. */
export interface Link {
  readonly parent: string;
  readonly child: string;
  readonly callCount: number;
  readonly errorCount: number;
  /** Under the architecture rules: the calls that no span answered, placed by whom they name. */
  readonly inferredCount?: number;
  /** Only if latency was asked for, and some call had a duration. */
  readonly latencyMs?: Latency;
  /** Only with `detail`. Most calls first; they add up to the link. */
  readonly operations?: readonly Operation[];
  /** Only with `detail`. */
  readonly examples?: Examples;
}

/** A link's calls under one span name: the callee's, or the caller's where there is no callee. */
export interface Operation {
  readonly name: string;
  readonly callCount: number;
  readonly errorCount: number;
  readonly latencyMs?: Latency;
}

/** The ids of traces that hold a call of the link. */
export interface Examples {
  readonly slowest: string;
  /** That of the latest call that failed, if any did. */
  readonly failed?: string;
}

export interface Latency {
  readonly p50: number;
  readonly p95: number;
  readonly p99: number;
}

/** Orders by parent, then child, by code unit: the same in every locale. */
export function compareLinks(
  a: Pick<Link, 'parent' | 'child'>,
  b: Pick<Link, 'parent' | 'child'>,
): number {
  return compareText(a.parent, b.parent) || compareText(a.child, b.child);
}

export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

export function totalCalls(links: readonly Pick<Link, 'callCount'>[]): number {
  return links.reduce((sum, link) => sum + link.callCount, 0);
}
