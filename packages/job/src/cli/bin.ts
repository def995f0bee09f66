import type { ClusterDriver } from '@jsd/engine';
import type { StoreDriver, StoreEntry } from '@jsd/kit';

/** What a bin is made of. */
export interface Bin {
  readonly name: string;
  /** The `import.meta.url` of the module that calls `main`. Worker threads start there too. */
  readonly entry: string;
  readonly stores: readonly StoreEntry[];
  /** One of `stores`, for when neither `STORAGE` nor `STORAGE_TYPE` is set. */
  readonly defaultStore?: StoreEntry | undefined;
  /** Reads the files that `graph` and `explain` are given. */
  readonly files?: (paths: readonly string[]) => Promise<{ driver: StoreDriver; config: unknown }>;
  readonly cluster?: () => Promise<ClusterDriver>;
}

/** A store's own bin, which needs no `STORAGE`: the first of `stores` is its default. */
export function storeBin(name: string, entry: string, stores: readonly StoreEntry[]): Bin {
  return { name, entry, stores, defaultStore: stores[0] };
}
