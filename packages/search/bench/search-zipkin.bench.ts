import { zipkin } from './stores.ts';
import { searchSuite } from './suite.ts';

export default searchSuite(zipkin, 'zipkin', 1);
