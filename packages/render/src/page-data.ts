/** What the page is given. Names are printable, and stand once. */
export interface PageData {
  readonly title: string;
  readonly services: readonly { readonly name: string; readonly isPeer: boolean }[];
  readonly links: readonly PageLink[];
}

/** A parent and a child are indexes into the services. */
export type PageLink = readonly [
  parent: number,
  child: number,
  callCount: number,
  errorCount: number,
  latencyMs?: readonly [p50: number, p95: number, p99: number],
];
