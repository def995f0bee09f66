// What a Spark executor runs. The build bundles it as task.mjs.
import { runTask } from '@jsd/spark';
import { serverStores } from './server-stores.ts';

await runTask(serverStores);
