import type { GraphNode, Link } from '@jsd/core';

/** What every format draws. */
export interface GraphView {
  /** Says what the graph is of, such as a day. */
  readonly title: string;
  readonly links: readonly Link[];
  /** The services, such as databases and brokers, that only other services' spans speak of. */
  readonly peers: readonly string[];
  /** Only the architecture rules give these. With them, formats show kinds and inferred calls. */
  readonly nodes?: readonly GraphNode[] | undefined;
}
