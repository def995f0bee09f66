import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { History } from '@jsd/history';
import { REPOSITORY, tempDir } from '@jsd/testkit';
import { dayFrom, seededTraces } from '../../history/test/days.ts';
import { Problems } from '../../server/src/problems.ts';
import { Trends } from '../../server/src/trends.ts';
import { day, jsd, newStore } from './shop.ts';

const RELEASED = join(REPOSITORY, 'packages/history/test/fixtures/version-1/ae8a0fe');
const [OLD, NEW] = ['2026-03-14', '2026-03-15'];
const WARNING = expect.stringMatching(
  /2026-03-1\d by revision 1; 2026-03-1\d by revision 2\. .*corrections.*"jsd run DAY --rules architecture"/,
);

const aboutRevisions = (warnings) => warnings.filter((text) => text.includes('revision'));

async function warningsOf(args, env) {
  const { code, logs } = await jsd(args, env);
  expect(code).toBe(0);
  return aboutRevisions(logs.filter(({ level }) => level === 'warn').map(({ msg }) => msg));
}

/** A day that a release wrote, and the next as it is written today. */
async function historyUnder(rules) {
  const dir = tempDir();
  cpSync(join(RELEASED, rules), dir, { recursive: true });
  const history = new History(dir);
  const { revision: _, ...settings } = (await history.stored(OLD)).settings;
  await history.write(dayFrom(NEW, settings));
  return { history, env: { JSD_HISTORY_DIR: dir } };
}

test.each([
  ['architecture', [WARNING]],
  ['classic', []],
])('a range, a diff and a trend over old and new %s days', async (rules, expected) => {
  const { history, env } = await historyUnder(rules);
  const ask = (...args) => warningsOf([...args, '--history'], env);

  expect(await ask('graph', '--date', `${OLD}..${NEW}`)).toEqual(expected);
  expect(await ask('diff', OLD, NEW)).toEqual(expected);
  expect(await ask('graph', '--date', OLD)).toEqual([]);
  const trends = new Trends(history, new Problems(history, {}));
  const trend = await trends.of({ child: 'cart' }, new AbortController().signal);
  expect(aboutRevisions(trend.warnings)).toEqual(expected);
});

test('the advised run recounts a day, though its old revision gave far more calls', async () => {
  const { history, env: inHistory } = await historyUnder('architecture');
  const env = { ...newStore(), ...inHistory };
  const run = ['run', day.day, '--rules', 'architecture'];
  await jsd(run, env);
  const { settings, spans } = await history.stored(day.day);
  const traces = seededTraces(day.day, settings, { midnight: false });
  const overcounted = dayFrom(day.day, { ...settings, revision: 1 }, [...traces, ...traces]);
  await history.write({ ...overcounted, spans });

  const { stderr, summary } = await jsd(run, env);

  expect(summary.days).toMatchObject([{ status: 'stored', history: expect.any(String) }]);
  expect(stderr).toContain("That is expected after the change of the rules' revision.");
  expect((await history.stored(day.day)).settings.revision).toBe(2);
});

test('stored links that the history shows to be of an old revision are not compared in silence with spans', async () => {
  const { history, env: inHistory } = await historyUnder('architecture');
  const env = { ...newStore(), ...inHistory, JSD_RULES: 'architecture' };
  const example = join(REPOSITORY, 'packages/files/example');
  await jsd([day.day], env);
  const diff = () => warningsOf(['diff', day.day, OLD], { ...env, JSD_FILES: example });
  expect(await diff()).toEqual([]);

  const file = join(env.JSD_HISTORY_DIR, `${day.day}.json.gz`);
  writeFileSync(
    file,
    gzipSync(String(gunzipSync(readFileSync(file))).replace('"revision":2,', '')),
  );

  expect((await history.stored(day.day)).settings.revision).toBe(1);
  expect(await diff()).toEqual([WARNING]);
});
