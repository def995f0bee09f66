import { expect, test } from '@jest/globals';
import { readAsStored, SeededDay } from '@jsd/testkit';
import { expectToSurviveLosses } from './loss-criterion.ts';
import { linksAfter, scoreOf } from './losses.ts';

const rules = 'architecture';
const day = new SeededDay({ day: '2026-01-15', spans: 3000, midnight: false });
const spans = [...day.spans()].map(readAsStored({ rules }));

test('lost spans leave the calls of the seeded day on their links', () => {
  expectToSurviveLosses(spans, day.links({ rules }));
});

test.each(['servers', 'service=cart'])(
  'the classic rules do not survive the loss of %s',
  (loss) => {
    const [after, whole] = [loss, 'none'].map((each) => linksAfter(each, spans, 'classic'));
    expect(scoreOf(loss, after, whole).kept).toBeLessThan(0.99);
  },
);
