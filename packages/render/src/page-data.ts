import type { ShownNode } from './nodes.ts';

/** What the page is given. Names are printable, and stand once. */
export interface PageData {
  readonly title: string;
  /** Only the architecture rules know kinds, inferred calls, entry calls and orphan calls. */
  readonly isArchitecture: boolean;
  readonly services: readonly ShownNode[];
  readonly links: readonly PageLink[];
}

/** A parent and a child are indexes into the services. */
export type PageLink = readonly [
  parent: number,
  child: number,
  callCount: number,
  errorCount: number,
  inferredCount: number,
  latencyMs?: readonly [p50: number, p95: number, p99: number],
];
