export { jaegerClickHouse } from './driver.ts';
export { stores } from './stores.ts';
