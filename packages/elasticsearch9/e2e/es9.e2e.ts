import { variantSuite } from '../../search/e2e/variant-suite.ts';

variantSuite('elasticsearch9', 'es9', 'elasticsearch8');
