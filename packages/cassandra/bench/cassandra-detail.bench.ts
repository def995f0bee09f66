import { detailLimitsSuite } from '@jsd/testkit';
import { jaeger } from './stores.ts';

export default detailLimitsSuite(jaeger);
