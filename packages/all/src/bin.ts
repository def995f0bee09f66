import type { Bin } from '@jsd/job';
import type { StoreEntry } from '@jsd/kit';
import { serverStores } from './server-stores.ts';

const filesStore: StoreEntry = {
  schema: 'jaeger',
  names: ['files'],
  load: async () => (await import('@jsd/files')).filesDriver,
};

/** The `jsd` bin, for `main`. `entry` is the `import.meta.url` of the module that calls it. */
export function jsdBin(entry: string): Bin {
  return {
    name: 'jsd',
    entry,
    stores: [...serverStores, filesStore],
    async files(paths) {
      const { filesDriver, filesConfig } = await import('@jsd/files');
      return { driver: filesDriver, config: filesConfig(paths) };
    },
    async cluster() {
      const { sparkCluster } = await import('@jsd/spark');
      return sparkCluster(new URL('./task.mjs', import.meta.url));
    },
  };
}
