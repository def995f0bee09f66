import type { Link } from '@jsd/core';

/** What every format draws. */
export interface GraphView {
  /** Says what the graph is of, such as a day. */
  readonly title: string;
  readonly links: readonly Link[];
  /** The services, such as databases and brokers, that only other services' spans speak of. */
  readonly peers: readonly string[];
}

/** Every name that a link has at either end, once, in the same order in every locale. */
export function serviceNames(links: readonly Link[]): string[] {
  return [...new Set(links.flatMap(({ parent, child }) => [parent, child]))].sort();
}
