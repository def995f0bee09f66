import { beforeAll, describe, expect, test } from '@jest/globals';
import { HOUR_US, windowOfDays } from '@jsd/core';
import { runBin, type Search, sharedSearch, toZipkin } from '@jsd/testkit';
import { freshStores } from './fresh-stores.ts';
import { compute, run } from './in-process.ts';
import { loadDocuments, sourcesIn } from './indices.ts';
import { loadSpans, realJaegerStore } from './jaeger-store.ts';
import { calls, webToCart } from './traces.ts';
import { ZIPKIN_MAPPINGS, zipkinStore } from './zipkin-store.ts';

const DAY = '2026-01-05';
const window = windowOfDays(DAY);

let server: Search;
beforeAll(async () => {
  server = await sharedSearch('es9');
});
const fresh = freshStores(() => server);

test.each([
  ['2006.01.02', '2006-01-02'],
  ['2006-01', '2006-01'],
  ['02-01-2006', '20060102'],
  ['2006-01-02-15', '2006_01_02'],
  ['2006', '2006.01.02.15'],
  ['06.1.2-03pm', '2006-002'],
])(
  'a real Jaeger with the layouts %s for spans and %s for dependencies shows the links',
  async (spans, links) => {
    const store = await realJaegerStore(server, {}, { spans, dependencies: links });
    try {
      await store.load([...calls(DAY, 13, 3), ...calls('2026-01-06', 14, 4)]);
      const env = {
        ...store.env,
        JSD_ES_SPAN_DATE_LAYOUT: spans,
        JSD_ES_DEPENDENCIES_DATE_LAYOUT: links,
      };
      for (const day of [DAY, '2026-01-06', DAY]) {
        expect(await run(env, day, { replace: true })).toEqual([]);
      }
      // Asked for more than an hour, this Jaeger misses hourly indices.
      const hour = (number: number) => ({
        fromUs: window.fromUs + number * HOUR_US,
        toUs: window.fromUs + (number + 1) * HOUR_US,
      });
      const asked = links.endsWith('15')
        ? [hour(13), hour(38)]
        : [window, windowOfDays('2026-01-06')];
      expect(await Promise.all(asked.map(store.stored))).toEqual([webToCart(3), webToCart(4)]);
    } finally {
      await store.close();
    }
  },
);

test('a separator that may hold for spans alone is a warning of the run and of check', async () => {
  const store = fresh();
  await loadSpans(server, calls(DAY, 6, 3), () => `${store.prefix}-jaeger-span-2026.01.05`);
  const env = { ...store.env, ES_INDEX_DATE_SEPARATOR: '.' };
  const advice = /date layout 2006\.01\.02.*Set JSD_ES_DEPENDENCIES_DATE_LAYOUT/;
  expect(await run(env, DAY)).toEqual([expect.stringMatching(advice)]);
  const { stdout } = await runBin('jsd-elasticsearch9', ['check', DAY], env);
  expect(stdout).toMatch(new RegExp(`^warn +layout .*${advice.source}`, 'm'));
});

test.each(['_restored', '-backup', '-06'])(
  'a copy of the links in an index that ends in %s is neither counted nor changed',
  async (suffix) => {
    const { env, prefix, load } = fresh();
    await load(calls(DAY, 6, 3));
    const copy = `${prefix}-jaeger-dependencies-${DAY}${suffix}`;
    const document = { timestamp: `${DAY}T06:00:00Z`, dependencies: webToCart(99) };
    for (const id of [`jsd-${DAY}T06`, 'by-the-spark-job']) {
      await server.request('PUT', `/${copy}/_doc/${id}?refresh=true`, document);
    }
    expect(await run(env, DAY)).toEqual([]);
    await run(env, DAY, { replace: true });
    expect(await sourcesIn(server, copy)).toEqual([document, document]);
  },
);

describe('span indices that the settings miss are listed with a setting that reads them', () => {
  async function expectAdviceToWork(env: object, name: string) {
    const [warning = ''] = (await compute({ ...env }, DAY)).warnings;
    const [, listed, setting = '', value] =
      /Similar names: (\S+) \(set (\w+)=(\S+)\)/.exec(warning) ?? [];
    expect(listed).toBe(name);
    expect((await compute({ ...env, [setting]: value }, DAY)).links).toMatchObject(webToCart(3));
  }

  test.each(['2026-01', '05-01-2026', '01.05.2026', '000001', 'write'])(
    'jaeger-span-%s',
    async (suffix) => {
      const { env, prefix } = fresh();
      await loadSpans(server, calls(DAY, 6, 3), () => `${prefix}-jaeger-span-${suffix}`);
      await expectAdviceToWork(env, `${prefix}-jaeger-span-${suffix}`);
    },
  );

  test.each(['2026-01', '000001'])('zipkin-span-%s', async (suffix) => {
    const { env, prefix, close } = zipkinStore(server);
    const index = `${prefix}-span-${suffix}`;
    await loadDocuments(
      server,
      calls(DAY, 6, 3).map((span) => [index, toZipkin(span)]),
      ZIPKIN_MAPPINGS,
    );
    await expectAdviceToWork(env, index).finally(close);
  });
});

test('check has one line about spans when there is no index', async () => {
  const { stdout, code } = await runBin('jsd-elasticsearch9', ['check', DAY], fresh().env);
  expect(stdout.match(/^\w+ +spans .*/gm)).toEqual([
    expect.stringMatching(/^fail.*No index or alias matches/),
  ]);
  expect(code).toBe(1);
});
