export { jaegerCassandra } from './jaeger/driver.ts';
export { stores } from './stores.ts';
export { zipkinCassandra3, zipkinLegacyCassandra } from './zipkin/drivers.ts';
