import { leanJaeger } from './stores.ts';
import { searchSuite } from './suite.ts';

/** For `BENCH_SCALE=1,10`. */
export default searchSuite(leanJaeger, 'jaeger');
