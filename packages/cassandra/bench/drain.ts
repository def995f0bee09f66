// Fetches the pages that jsd fetches and throws them away: no job can be faster on the same query.
// Arguments: contact point, data centre, table, selectors. It prints the number of rows.
import cassandra from 'cassandra-driver';
import { enableRawPages, rawPageOf, rawSelect } from '../src/raw-pages.ts';
import { restrict, splitRing } from '../src/token-ranges.ts';

// What jsd settles on for these spans, on one thread.
const RANGES = 64;
const RANGES_AT_ONCE = 4;
const PAGE_ROWS = 1000;

const [contactPoint = '', localDataCenter, table, ...selectors] = process.argv.slice(2);
const client = new cassandra.Client({
  contactPoints: [contactPoint],
  localDataCenter,
  protocolOptions: { maxVersion: 4 },
  socketOptions: { readTimeout: 60_000 },
});
await client.connect();
enableRawPages(client);

const tokens = client.hosts.values().flatMap((host) => host.tokens);
const ranges = splitRing('Murmur3Partitioner', tokens, RANGES);
const consistency = cassandra.types.consistencies.localQuorum;
let rows = 0;

async function drain(): Promise<void> {
  for (let range = ranges.shift(); range !== undefined; range = ranges.shift()) {
    const { where, params } = restrict('trace_id', range);
    const cql = rawSelect(selectors, `${table} ${where}`);
    let pageState: string | undefined;
    do {
      const options = { prepare: true, consistency, fetchSize: PAGE_ROWS, pageState };
      const result = await client.execute(cql, params, options);
      const page = rawPageOf(result);
      rows += page.rowCount;
      page.release();
      pageState = result.pageState ?? undefined;
    } while (pageState !== undefined);
  }
}

await Promise.all(Array.from({ length: RANGES_AT_ONCE }, drain));
console.log(rows);
await client.shutdown();
