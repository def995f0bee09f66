import { limitsSuite } from '@jsd/testkit';
import { databases } from './suite.ts';

export default limitsSuite({ mysql: databases({ allTags: false }) });
