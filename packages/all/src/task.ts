// What a Spark executor runs. The build bundles it as task.mjs.
import { steadyHeapGrowth } from '@jsd/job';
import { runTask } from '@jsd/spark';
import { stores } from './stores.ts';

steadyHeapGrowth();
await runTask(stores);
