// Sends jsd's own statements on as many connections, and only counts the spans that come back.
import { HOUR_US, widen, windowOfDays } from '@jsd/core';
import mysql2 from 'mysql2';
import { SpanQueries, splitIds } from '../src/queries.ts';

const CONNECTIONS = 2;

const { MYSQL_HOST, MYSQL_TCP_PORT, MYSQL_USER, MYSQL_PASS, MYSQL_DB } = process.env;
const window = widen(windowOfDays(process.argv[2] as string), HOUR_US);
let spans = 0;

function drain(sql: string): Promise<void> {
  const connection = mysql2.createConnection({
    host: MYSQL_HOST,
    port: Number(MYSQL_TCP_PORT),
    user: MYSQL_USER,
    password: MYSQL_PASS,
    database: MYSQL_DB,
    rowsAsArray: true,
  });
  let lastSpanId: unknown;
  return new Promise((resolve, reject) => {
    connection
      .query(sql)
      .on('result', (row: unknown[]) => {
        if (row[2] !== lastSpanId) spans++;
        lastSpanId = row[2];
      })
      .on('error', reject)
      .on('end', () => connection.end(() => resolve()));
  });
}

const queries = new SpanQueries({ hasTraceIdHigh: true, annotationIndex: 'trace_id' });
await Promise.all(splitIds(CONNECTIONS).map((range) => drain(queries.inWindow(window, range))));
console.log(spans);
