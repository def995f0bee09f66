import { limitsSuite } from '@jsd/testkit';
import { leanJaeger, zipkin } from './stores.ts';

export default limitsSuite({ jaeger: leanJaeger, zipkin });
