import type { Link, TimeWindow } from '@jsd/core';
import type { SeededSpan } from './day/seeded-trace.ts';
import type { Env } from './run-bin.ts';

export type StoredLink = Omit<Link, 'errorCount'> & { readonly errorCount?: number };

/** An empty store with its schema in place, and ways into it that do not go through jsd. */
export interface StoreUnderTest {
  /** The settings that point a bin at it. */
  readonly env: Env;
  /** Returns once every span can be read. */
  load(spans: readonly SeededSpan[]): Promise<void>;
  /** Removes every span, as their expiry does, and leaves the links. */
  dropSpans(): Promise<void>;
  /** What the UI would show for a day, summed by parent and child, in any order. */
  stored(window: TimeWindow): Promise<readonly StoredLink[]>;
  close(): Promise<void>;
}
