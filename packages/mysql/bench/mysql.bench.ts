import { strictEqual } from 'node:assert';
import {
  type BenchSuite,
  compileScript,
  jsdContender,
  loadZipkinRows,
  sharedMariaDb,
  zipkinMysqlEnv,
  zipkinSchema,
} from '@jsd/testkit';

const TRACE_INDEX = /ADD (INDEX|UNIQUE KEY)\(`(trace_id|start_ts)/;

export default {
  spans: 500_000,
  schema: 'zipkin',

  // Zipkin's schema, less what only slows the loading: compression, and the indexes for its search.
  // A quicker server makes the drain harder to keep up with.
  async load({ day, name }) {
    const connection = await (await sharedMariaDb()).connect();
    const schema = (await zipkinSchema('mysql.sql')).map((sql) =>
      sql.replace('ROW_FORMAT=COMPRESSED', ''),
    );
    await connection.query(`DROP DATABASE IF EXISTS ${name}; CREATE DATABASE ${name}; USE ${name}`);
    await connection.query(schema.filter((sql) => sql.startsWith('CREATE')).join(';'));
    for (const spans of day.batches(5_000))
      await loadZipkinRows(connection, spans, { allTags: true });
    for (const sql of schema.filter((each) => TRACE_INDEX.test(each))) await connection.query(sql);
    await connection.query('ANALYZE TABLE zipkin_spans, zipkin_annotations');
    await connection.end();
  },

  async contenders({ day, name }) {
    const env = zipkinMysqlEnv(await sharedMariaDb(), name);
    const drain = await compileScript('packages/mysql/bench/drain.ts');
    return [
      {
        name: 'drain',
        command: [process.execPath, drain, day.day],
        env,
        verify: (stdout) => strictEqual(Number(stdout), day.spanCount),
      },
      jsdContender('jsd-mysql', day, env),
    ];
  },

  targets: [
    { of: 'jsd', metric: 'wall', atMost: 1.25, times: 'drain' },
    { of: 'jsd', metric: 'memory', atMost: 256 },
  ],
} satisfies BenchSuite;
