import { stores as cassandra } from '@jsd/cassandra/stores';
import { stores as clickhouse } from '@jsd/clickhouse/stores';
import { stores as files } from '@jsd/files/stores';
import type { StoreEntry } from '@jsd/kit';
import { stores as mysql } from '@jsd/mysql/stores';
import { stores as search } from './search.ts';

/** Every store. An entry loads its code only when the settings choose it. */
export const stores: readonly StoreEntry[] = [
  ...cassandra,
  ...search,
  ...mysql,
  ...clickhouse,
  ...files,
];
