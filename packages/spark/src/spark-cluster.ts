import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { ClusterDriver } from '@jsd/engine';
import { readSparkConfig, sparkSettings } from './settings.ts';
import { SparkRunner } from './spark-runner.ts';

/** `task` is one self-contained module that calls `runTask`; it travels to the executors. */
export function sparkCluster(task: URL): ClusterDriver {
  return {
    settings: [sparkSettings],
    configure(masterUrl, settings) {
      if (!existsSync(task)) {
        settings.reject(
          'SPARK_MASTER names a cluster, but this image has no Spark launcher. Use the spark image, or set SPARK_MASTER=local[*].',
        );
      }
      const config = readSparkConfig(masterUrl, settings);
      return (log) => new SparkRunner(config, fileURLToPath(task), log);
    },
  };
}
