import type { Schema } from '../day/seeded-trace.ts';
import type { Env } from '../run-bin.ts';
import type { StoreUnderTest } from '../store-under-test.ts';
import type { FaultProxy } from './proxy.ts';

/** A real store with a proxy before it. */
export interface Subject {
  readonly bin: string;
  readonly schema: Schema;
  readonly store: StoreUnderTest;
  readonly proxy: FaultProxy;
  /** Laid over the store's settings, to go through the proxy. */
  readonly env: Env;
  /** Matches the request that begins the write. */
  readonly write: RegExp;
  /** Matches those that go on with a cursor. */
  readonly cursor?: RegExp;
  /** What is replaced at a stroke. A failed write may have replaced some of these and not others. */
  readonly grain: 'day' | 'hour' | 'link';
  /** Scrolls or statements that the server still holds for jsd. Cassandra holds none. */
  openCursors?(): Promise<number>;
  /** Only of a server that the suite has to itself. `start` returns once `store` works again. */
  readonly server?: { stop(): Promise<void>; start(): Promise<void> } | undefined;
}
