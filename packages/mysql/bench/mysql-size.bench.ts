import { databases, mysqlSuite } from './suite.ts';

/** For `BENCH_SCALE=1,10`: each tag is a row, so spans without them load several times as fast. */
export default mysqlSuite(databases({ allTags: false }));
