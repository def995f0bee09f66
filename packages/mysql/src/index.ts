import type { StoreEntry } from '@jsd/kit';
import { zipkinMysql } from './driver.ts';

export { zipkinMysql };

export const stores: readonly StoreEntry[] = [
  { schema: 'zipkin', names: ['mysql'], load: async () => zipkinMysql },
];
