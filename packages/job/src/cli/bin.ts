import type { Catalog } from '@jsd/engine';
import type { StoreDriver, StoreEntry } from '@jsd/kit';

/** What a bin is made of. Its `entry` is the `import.meta.url` of the module that calls `main`. */
export interface Bin extends Catalog {
  /** @deprecated Give one of `stores` the mark `readsPaths`. */
  readonly files?: (paths: readonly string[]) => Promise<{ driver: StoreDriver; config: unknown }>;
}

/** A store's own bin, which needs no `STORAGE`: the first of `stores` is its default. */
export function storeBin(name: string, entry: string, stores: readonly StoreEntry[]): Bin {
  return { name, entry, stores, defaultStore: stores[0] };
}

/** The bin's stores, with one that stands for its `files` if it still reads `paths` that way. */
export async function catalogOf(bin: Bin, paths: readonly string[]): Promise<Catalog> {
  if (!bin.files || paths.length === 0 || bin.stores.some((each) => each.readsPaths)) return bin;
  const { driver, config } = await bin.files(paths);
  const load = async (): Promise<StoreDriver> => ({
    settings: [],
    local: true,
    configure: () => config,
    open: (...both) => driver.open(...both),
  });
  return { ...bin, stores: [{ schema: 'jaeger', names: ['files'], readsPaths: true, load }] };
}
