import { SPAN_MAPPINGS } from '../e2e/jaeger-documents.ts';
import { searchSuite } from './suite.ts';

/** With Jaeger's own mapping, and with the trial of doc values that RATIONALE.md tells of. */
export default searchSuite(SPAN_MAPPINGS, ['drain', 'doc-values']);
