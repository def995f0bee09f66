import { databases, mysqlSuite } from './suite.ts';

export default mysqlSuite(databases({ allTags: true }));
