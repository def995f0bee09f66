// Where the library's threads start. Those of a bin start at the bin.
import { runWorker } from '@jsd/engine';
import { stores } from './stores.ts';

await runWorker(stores);
