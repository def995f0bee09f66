// The entry of the `all` and `spark` images.
import { main } from '@jsd/job';
import { jsdBin } from './bin.ts';

const bin = jsdBin(import.meta.url);
// The Spark job's `latest` image reads Elasticsearch whether or not STORAGE is set.
const defaultStore = bin.stores.find(
  ({ schema, names }) => schema === 'jaeger' && names.includes('elasticsearch'),
);
await main({ ...bin, defaultStore });
