// What a Spark executor runs. The build bundles it as task.mjs.
import { steadyHeapGrowth } from '@jsd/job';
import { runTask } from '@jsd/spark';
import { serverStores } from './server-stores.ts';

steadyHeapGrowth();
await runTask(serverStores);
