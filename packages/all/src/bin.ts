import type { Bin } from '@jsd/job';
import { stores } from './stores.ts';

/** The `jsd` bin, for `main`. `entry` is the `import.meta.url` of the module that calls it. */
export function jsdBin(entry: string): Bin {
  return {
    name: 'jsd',
    entry,
    stores,
    // For programs that take it from here, to give it to a bin of their own.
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
