import { jaegerWithLogs } from './stores.ts';
import { searchSuite } from './suite.ts';

/** Spans that each carry 5 kB of logs. */
export default { ...searchSuite(jaegerWithLogs, 'jaeger', 0.55), spans: 100_000 };
