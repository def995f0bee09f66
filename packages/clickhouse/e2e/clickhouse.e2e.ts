import { expect, test } from '@jest/globals';
import {
  CLICKHOUSE_PASSWORD,
  printedLinks,
  runBin,
  SeededDay,
  sharedClickHouse,
} from '@jsd/testkit';
import { storeContract } from '@jsd/testkit/contract';
import { createDatabase, LAYOUTS } from './database.ts';

for (const layout of Object.keys(LAYOUTS)) {
  storeContract({
    name: `ClickHouse, as ${layout} writes it,`,
    bin: 'jsd-clickhouse',
    schema: 'jaeger',
    create: async () => createDatabase(await sharedClickHouse(), layout),
  });
}

const day = new SeededDay({ day: '2026-03-14', spans: 1000 });
const traced = new Set([...day.spans()].map(({ service }) => service));
const named = (service) => (traced.has(service) ? `shop/${service}` : service);

test.each(Object.keys(LAYOUTS))(
  'on the spans of %s, a read-only account gets the graph, with names from the resources',
  async (layout) => {
    const database = await createDatabase(await sharedClickHouse(), layout);
    await database.run('DROP TABLE $db.dependencies');
    // A span that is sent again is a second row.
    await database.load([...day.spans(), ...[...day.spans()].slice(0, 500)]);
    const { errors, stdout } = await runBin(
      'jsd-clickhouse',
      ['graph', '--date', day.day, '--format', 'json'],
      {
        ...database.env,
        SPARK_MASTER: 'local',
        CLICKHOUSE_USER: 'reader',
        CLICKHOUSE_PASSWORD,
        JSD_SERVICE_NAME: '{service.namespace}/{service.name}',
      },
    ).finally(database.close);
    const right = day
      .links()
      .map((link) => ({ ...link, parent: named(link.parent), child: named(link.child) }));
    expect(errors).toEqual([]);
    expect(new Set(printedLinks(stdout))).toEqual(new Set(right));
  },
);
