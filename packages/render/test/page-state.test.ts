import { expect, test } from '@jest/globals';
import { HOUR_US, windowOfDays } from '@jsd/core';
import { parsePeriod, periodText } from '@jsd/core/internal';
import fc from 'fast-check';
import { historyOf } from '../../history/test/days.ts';
import { Answers } from '../page/answers.ts';
import { addressOf, placeAt } from '../page/place.ts';
import { describeSlot, slotsOf, spanAround } from '../page/served/slots.ts';
import { shortNames } from '../page/short-names.ts';
import { savedSource } from '../page/source.ts';
import { spotlightOn } from '../page/spotlight.ts';
import { Store } from '../page/store.ts';
import { cafe, shop } from './graphs.ts';
import { shopDay, WEEK } from './shop-week.ts';

const at = (hash = '', search = '') => placeAt({ search, hash });
const storeOf = (view, hash) => new Store(savedSource(view), at(hash));
const settled = () => new Promise(setImmediate);

test('an address gives back the whole place, whatever its names hold', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a &=#%+?/:é\n') });
  const maybe = (value) => fc.option(value, { nil: undefined });
  const subjects = [
    { service: text },
    { dependentsOf: text },
    { entry: text, operation: text },
    { suspect: text, cause: text },
  ];
  const place = fc.record({
    ...{ days: text, before: text, where: fc.array(text), groupBy: text, query: text },
    ...{ sort: text, operationSort: text, view: fc.constantFrom('graph', 'entries', 'table') },
    subject: maybe(fc.oneof(...subjects.map((members) => fc.record(members)))),
    link: maybe(fc.record({ parent: text, child: text })),
    ...{
      showsSelfLinks: maybe(fc.boolean()),
      isolates: maybe(fc.boolean()),
      isDark: maybe(fc.boolean()),
    },
    step: maybe(fc.constantFrom('hour', 'day')),
    rows: fc.dictionary(fc.constantFrom('table', 'entry point'), fc.nat()),
    zooms: fc.dictionary(
      text,
      fc.record({ scale: fc.constantFrom(0.02, 1, 2.74), x: fc.nat(1e6), y: fc.constant(-40) }),
    ),
  });
  fc.assert(fc.property(place, (each) => expect(placeAt(addressOf(each))).toEqual(each)));
});

test.each([
  '#service=orders',
  '#parent=web&child=orders',
  '#dependentsOf=orders',
  '#entry=web&operation=GET+%2Fcart',
])('the address %s is written as it always was', (hash) => {
  const search = '?days=2026-03-21T14:00/1h&before=2026-03-08..2026-03-14';
  expect(addressOf(at(hash, search))).toEqual({ search, hash });
});

test('closing leaves a link, then what it was opened from, and then the search', () => {
  const store = storeOf(cafe, '#service=web&parent=web&child=menu&find=we');
  const hashes = [1, 2, 3].map(() => {
    store.close();
    return addressOf(store.state.place).hash;
  });
  expect(hashes).toEqual(['#service=web&find=we', '#find=we', '']);
});

test("the address keeps the overview's zoom and the last close-up's, until other nodes are drawn", () => {
  const store = storeOf(cafe, '#zoom=2_10_-5&zoom=0_1_1_none&zoom=x');
  const hash = () => decodeURIComponent(addressOf(store.state.place).hash);
  for (const name of ['service=web', 'service=menu'])
    store.keepZoom(name, { scale: 1, x: 0, y: 7 });
  expect(hash()).toBe('#zoom=2_10_-5&zoom=1_0_7_service=menu');
  store.keepZoom('', undefined);
  expect(hash()).toBe('#zoom=1_0_7_service=menu');
  store.go({ where: [] });
  expect(hash()).toBe('');
});

test('the first step names the period without loading it again, and a late reply is dropped', async () => {
  const replies = [];
  const store = new Store(() => new Promise((resolve) => replies.push(resolve)), at());
  const reply = (index, title) => replies[index]({ view: { ...cafe, title, period: title } });
  reply(0, '2026-03-04');
  await settled();
  store.choose({ service: 'web' });
  expect([store.state.place.days, replies.length]).toEqual(['2026-03-04', 1]);

  store.showPeriod('2026-03-05', '');
  store.showPeriod('2026-03-06', '');
  expect(store.state.shown.view.title).toBe('2026-03-04');
  reply(2, '2026-03-06');
  reply(1, '2026-03-05');
  await settled();
  expect(store.state).toMatchObject({ isLoading: false, shown: { view: { title: '2026-03-06' } } });
});

test('an answer is asked for once, and stays while it is asked for anew', async () => {
  const answers = new Answers(() => {});
  let asked = 0;
  const get = () => answers.get('trend', async () => ++asked);
  expect([get(), get()]).toEqual(Array(2).fill({ isLoading: true }));
  await settled();
  answers.expire();
  expect(get()).toEqual({ value: 1, isLoading: true });
  await settled();
  expect(get()).toEqual({ value: 2, isLoading: false });
});

async function savedShop() {
  const { history } = await historyOf(shopDay(WEEK[0]));
  const { graph } = await history.range([WEEK[0]], { requests: true });
  return { title: WEEK[0], ...graph.plain({ requests: true }) };
}

const linksOf = ({ part }) => part.links.map(({ parent, child }) => `${parent} > ${child}`).sort();

test('the ways to a node and from an entry point hold only the links that its requests take', async () => {
  const { shown } = storeOf(await savedShop()).state;
  expect(linksOf(spotlightOn({ dependentsOf: 'postgresql/orders' }, shown))).toEqual([
    'orders > postgresql/orders',
    'web > orders',
  ]);
  // web calls catalog too, but not for a search.
  expect(linksOf(spotlightOn({ entry: 'web', operation: 'GET /search' }, shown))).toEqual([
    'catalog > postgresql/products',
    'search > catalog',
    'web > search',
  ]);
  expect(shown.ask('impact', { node: 'pay' }).value.answer).toBeUndefined();
});

test('with neither requests nor paths, the links towards a node are not passed off as its requests', () => {
  const spotlight = spotlightOn({ dependentsOf: 'kafka:paid' }, storeOf(shop).state.shown);
  expect(linksOf(spotlight)).toEqual(['orders > kafka:paid', 'web > orders']);
  expect(spotlight.part.meaning).toContain('whether or not');
});

test('a saved page groups and filters by label, and says what it cannot select', async () => {
  const store = storeOf(await savedShop(), '#groupBy=team');
  expect(store.state.shown.graph.byKey.get('front')).toMatchObject({
    members: ['catalog', 'search', 'web'],
    requests: { callCount: 864 },
  });
  store.go({ groupBy: '', where: ['team=sales'] });
  expect([...store.state.shown.graph.byKey.keys()]).toEqual([
    'orders',
    'payments',
    'postgresql/orders',
    'stock',
    'web',
  ]);
  store.go({ where: ['team=nobody'] });
  expect(store.state.failure).toContain('Its values are "front", "sales"');
});

test('long names that differ only in the middle get different short ones', () => {
  const names = ['a', 'b', 'ab'].flatMap((team) =>
    [1, 2].map(
      (shard) => `production-europe-west-${team}-${'x'.repeat(60)}-${shard}.${'y'.repeat(60)}`,
    ),
  );
  const short = [...shortNames(names).values()];
  expect(new Set(short).size).toBe(names.length);
  expect(Math.max(...short.map(({ length }) => length))).toBeLessThanOrEqual(35);
  expect(short[2]).toContain('-b-');
});

test.each([
  ['an hour of the newest week', '2026-03-25T14:00/1h', 'hour', '2026-03-24..2026-03-30'],
  ['an hour of the week before', '2026-03-18T14:00/1h', 'hour', '2026-03-17..2026-03-23'],
  ['days in both', '2026-03-22..2026-03-25', 'hour', '2026-03-19..2026-03-25'],
  ['the oldest day', '2026-01-01', 'hour', '2026-01-01..2026-01-05'],
  ['many days', '2026-01-10..2026-03-30', 'day', '2026-01-10..2026-03-30'],
  ['many days by the hour', '2026-01-10..2026-03-30', 'hour', '2026-03-24..2026-03-30'],
])('the timeline around %s', (_, period, step, span) => {
  expect(
    periodText(spanAround(parsePeriod(period), windowOfDays('2026-01-01', '2026-03-30'), step)),
  ).toBe(span);
});

test('the timeline tells missing, unfinished and quiet hours apart, and leaves out the future', () => {
  const day = windowOfDays('2026-03-04');
  const hours = [
    { hour: '2026-03-04T00:00Z', callCount: 0, errorCount: 0 },
    { hour: '2026-03-04T02:00Z', callCount: 4, errorCount: 1, coveredSeconds: 60 },
  ];
  const slots = slotsOf({ days: [], hours }, day, [], day.fromUs + 2.5 * HOUR_US);
  expect(slots.map((slot) => describeSlot(slot, 'request'))).toEqual([
    '2026-03-04T00:00Z/01:00Z: 0 requests, 0% failed',
    '2026-03-04T01:00Z/02:00Z: not in the history',
    '2026-03-04T02:00Z/03:00Z (unfinished): 4 requests, 25.0% failed',
  ]);
});
