import { SPAN_MAPPINGS } from '../e2e/jaeger-documents.ts';
import { searchSuite } from './suite.ts';

const { traceID, startTimeMillis, tag } = SPAN_MAPPINGS.properties;

/**
 * For `BENCH_SCALE=1,10`: the same documents, with only what jsd searches by indexed. Jaeger's own
 * mapping makes a Lucene document of every tag, 19 to a span, which takes far longer to load.
 */
export default searchSuite({ dynamic: false, properties: { traceID, startTimeMillis, tag } }, [
  'drain',
]);
