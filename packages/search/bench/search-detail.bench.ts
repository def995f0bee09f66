import { detailLimitsSuite } from '@jsd/testkit';
import { leanJaeger } from './stores.ts';

export default detailLimitsSuite(leanJaeger);
