import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { History } from '@jsd/history';
import { REPOSITORY } from '@jsd/testkit';
import { shown } from './days.ts';

// The days are of the example shop, under each rule set. Beside each is what its spans gave when
// it was written. Neither is ever written again: they stand for what operators have on disk.
const FIXTURES = join(REPOSITORY, 'packages/history/test/fixtures/version-1');

test.each(['classic', 'architecture'])('a file of version 1 opens whole: %s', async (rules) => {
  const history = new History(join(FIXTURES, rules));

  const range = await history.range(['2026-03-14'], { detail: true, paths: true });

  const fromSpans = JSON.parse(readFileSync(join(FIXTURES, `${rules}.json`), 'utf8'));
  expect(range).toMatchObject({ warnings: [], settings: { rules, schema: 'jaeger' } });
  expect(shown(range.graph)).toMatchObject(fromSpans);
  expect(fromSpans.links).toMatchObject((await history.stored('2026-03-14')).links);
});
