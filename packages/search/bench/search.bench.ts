import { jaeger } from './stores.ts';
import { searchSuite } from './suite.ts';

/** With the trial of doc values that RATIONALE.md tells of. */
export default searchSuite(jaeger, 'jaeger', ['drain', 'doc-values']);
