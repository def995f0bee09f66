import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { addDays, DAY_US } from '@jsd/core';
import { freePort, SeededDay, startBin, tempDir, toOtlp } from '@jsd/testkit';
import { day, fileWith, jsd, newStore } from './shop.ts';

const next = new SeededDay({ day: addDays(day.day, 1), spans: 400, midnight: false });
const slowed = [...next.spans()].map((span) => ({ ...span, durationUs: span.durationUs * 10 }));
const fileOf = (spans) => fileWith('spans.json', JSON.stringify(toOtlp(spans)));
const both = `${day.day}..${next.day}`;

describe('two days in the history', () => {
  const history = { JSD_HISTORY_DIR: tempDir() };
  const store = { ...newStore(), JSD_FILES: fileOf([...day.spans(), ...slowed]) };
  let run;
  beforeAll(async () => {
    run = await jsd([both, '--format', 'json'], { ...store, ...history });
  });

  test("keeping them changes neither the run's output nor the stored links", async () => {
    const plain = { ...store, JSD_LINKS_DIR: tempDir() };
    expect(run.stdout).toBe((await jsd([both, '--format', 'json'], plain)).stdout);
    const stored = ({ JSD_LINKS_DIR }) =>
      readFileSync(join(JSD_LINKS_DIR, `${day.day}.json`), 'utf8');
    expect(stored(store)).toBe(stored(plain));
    expect(run.summary.msg).toContain('Kept 2 days in the history.');
  });

  test.each([[['graph', '--detail']], [['paths', 'Cart']]])(
    '%s of a range is that of its spans',
    async (command) => {
      const args = [...command, '--date', both, '--format', 'json'];
      const [kept, computed] = await Promise.all([
        jsd([...args, '--history'], history),
        jsd(args, store),
      ]);
      expect([kept.code, JSON.parse(kept.stdout)]).toEqual([0, JSON.parse(computed.stdout)]);
    },
  );

  test('diff reports latency that has moved', async () => {
    const { stdout } = await jsd(['diff', day.day, next.day, '--history'], history);
    expect(stdout).toMatch(/^changed +frontend +frontend .*p50 .*p95 .*p50 .*p95 /m);
  });

  test.each([
    { args: ['graph', '--history'], env: {}, code: 2, says: '--history needs JSD_HISTORY_DIR' },
    { args: ['graph', '--history', 'a.json'], env: history, code: 2, says: 'takes no files' },
    { args: ['paths', 'crat', '--history'], env: history, code: 1, says: 'Did you mean cart?' },
    { args: ['serve', 'today'], env: history, code: 2, says: 'only with --schedule' },
  ])('$says', async ({ args, env, code, says }) => {
    const result = await jsd(args, env);
    expect([result.code, result.errors[0]?.msg]).toEqual([code, expect.stringContaining(says)]);
  });
});

test('a day that has lost spans stays in the history, even if the store has no links', async () => {
  const history = { JSD_HISTORY_DIR: tempDir() };
  await jsd([day.day], { ...newStore(), ...history });
  const bytes = () =>
    readFileSync(join(history.JSD_HISTORY_DIR, readdirSync(history.JSD_HISTORY_DIR)[0]));
  const before = bytes();
  const afternoon = fileOf([...day.spans()].filter(({ startUs }) => startUs % DAY_US > DAY_US / 2));
  const { stderr } = await jsd([day.day], { ...newStore(), ...history, JSD_FILES: afternoon });
  expect(stderr).toMatch(/calls in the history\..*The history is left as it is/);
  expect(bytes()).toEqual(before);
});

test('a damaged day fails the run and is left alone, unless it is replaced', async () => {
  const env = { ...newStore(), JSD_HISTORY_DIR: tempDir() };
  const path = join(env.JSD_HISTORY_DIR, `${day.day}.json.gz`);
  writeFileSync(path, 'damaged');
  const { code, stderr } = await jsd([day.day], env);
  expect([code, stderr, readFileSync(path, 'utf8')]).toEqual([
    1,
    expect.stringContaining('--replace'),
    'damaged',
  ]);
  expect((await jsd([day.day, '--replace'], env)).summary?.days).toMatchObject([{ history: path }]);
});

test('serve with a schedule runs the job, serves its day and its metrics, and ends on SIGTERM', async () => {
  const port = await freePort();
  const args = ['serve', day.day, '--listen', `127.0.0.1:${port}`, '--schedule', '*/2 * * * * *'];
  const server = startBin('jsd', args, { ...newStore(), JSD_HISTORY_DIR: tempDir() });
  try {
    await server.logged(/Serving 0 days.*Kept 1 day/s);
    const get = (path) => fetch(`http://127.0.0.1:${port}/${path}`);
    expect(await (await get('api/v1/days')).json()).toMatchObject({ days: [day.day] });
    expect(await (await get('metrics')).text()).toMatch(/^jsd_last_stored_timestamp_seconds \d+$/m);
  } finally {
    server.kill('SIGTERM');
  }
  expect((await server.result).code).toBe(0);
});

test('files are read whole, and say so, if a sample is asked for', async () => {
  const { summary, logs } = await jsd([day.day, '--dry-run', '--sample', '1%'], newStore());
  expect(logs[0]).toMatchObject({
    level: 'warn',
    msg: expect.stringContaining('JSD_SAMPLE is ignored'),
  });
  expect(summary).toMatchObject({ spans: 400 });
});
