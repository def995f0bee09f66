import { limitsSuite } from '@jsd/testkit';
import { cassandra3, jaeger, legacy } from './stores.ts';

export default limitsSuite({ jaeger, cassandra3, legacy });
