import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { CLICKHOUSE_PASSWORD, printedLinks, runBin, SeededDay, sharedClickHouse } from '@jsd/testkit';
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

describe.each(Object.keys(LAYOUTS))('a read-only account, on the spans of %s', (layout) => {
  const day = new SeededDay({ day: '2026-03-14', spans: 2000, unanswered: 0.05 });
  let database;

  beforeAll(async () => {
    database = await createDatabase(await sharedClickHouse(), layout);
    await database.run('DROP TABLE $db.dependencies');
    // A span that is sent again is a second row.
    await database.load([...day.spans(), ...[...day.spans()].slice(0, 500)]);
  });
  afterAll(() => database?.close());

  async function graph(env = {}, flags = []) {
    const { code, stdout, stderr } = await runBin(
      'jsd-clickhouse',
      ['graph', '--date', day.day, '--format', 'json', ...flags],
      {
        ...database.env,
        SPARK_MASTER: 'local',
        CLICKHOUSE_USER: 'reader',
        CLICKHOUSE_PASSWORD,
        ...env,
      },
    );
    if (code !== 0) throw new Error(stderr);
    return printedLinks(stdout);
  }

  test('gets the architecture, with no table for links', async () => {
    expect(await graph({ JSD_RULES: 'architecture' })).toEqual(
      day.links({ rules: 'architecture' }),
    );
  });

  test('gets the classic links, with services named by their resource', async () => {
    const links = await graph({ JSD_SERVICE_NAME: '{service.namespace}/{service.name}' });
    const traced = new Set([...day.spans()].map(({ service }) => service));
    const named = (service) => (traced.has(service) ? `shop/${service}` : service);
    const right = day.links().map((link) => ({
      ...link,
      parent: named(link.parent),
      child: named(link.child),
    }));
    expect(new Set(links)).toEqual(new Set(right));
  });
});
