import { appendFileSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { HOUR_US, windowOfDays } from '@jsd/core';
import { History } from '@jsd/history';
import {
  binPath,
  printedLinks,
  runBin,
  SeededDay,
  startProcess,
  tempDir,
  toOtlp,
} from '@jsd/testkit';

// More than two threads hold in memory, and fewer than four do.
const day = new SeededDay({ day: '2026-03-14', spans: 700_000 });
const folder = tempDir();

beforeAll(() => {
  const batches = Array.from({ length: 16 }, () => []);
  const flush = (file) =>
    appendFileSync(
      join(folder, `${file}.jsonl`),
      `${JSON.stringify(toOtlp(batches[file].splice(0)))}\n`,
    );
  for (const span of day.spans()) {
    const file = Number.parseInt(span.id.at(-1), 16);
    if (batches[file].push(span) === 500) flush(file);
  }
  for (const file of batches.keys()) flush(file);
}, 120_000);

function settings(more) {
  const dir = tempDir();
  return {
    STORAGE: 'files',
    JSD_FILES: folder,
    JSD_LINKS_DIR: join(dir, 'links'),
    JSD_HISTORY_DIR: join(dir, 'history'),
    JSD_SCRATCH_DIR: tempDir(),
    JSD_SPAN_LINKS: 'true',
    ...more,
  };
}

/** Not the file itself, whose rows and their numbers follow the order in which the threads finished. */
async function answersOf(dir) {
  const history = new History(dir);
  const wanted = { detail: true, paths: true, requests: true, latency: true };
  const whole = windowOfDays(day.day);
  const hours = Array.from({ length: 24 }, (_, hour) => ({
    fromUs: whole.fromUs + hour * HOUR_US,
    toUs: whole.fromUs + (hour + 1) * HOUR_US,
  }));
  const answers = [await history.stored(day.day)];
  for (const window of [whole, ...hours]) {
    const { graph, spans } = await history.range(window, { ...wanted, byHour: true });
    answers.push({ spans, ...graph.plain(wanted) });
  }
  return answers;
}

test('the graph and the history are the same on any threads, spilled or not', async () => {
  const kept = [];
  const unspilled = { SPARK_MASTER: 'local[6]', JSD_SCRATCH_DIR: join(folder, 'absent') };
  for (const more of [
    { SPARK_MASTER: 'local' },
    { SPARK_MASTER: 'local[2]', JSD_SHARDS: '5' },
    unspilled,
  ]) {
    const env = settings(more);
    const { stdout } = await runBin('jsd', [day.day, '--format', 'json'], env);
    expect(printedLinks(stdout)).toEqual(day.links({ spanLinks: true }));
    kept.push(await answersOf(env.JSD_HISTORY_DIR));
  }
  const [first, ...others] = kept;
  expect([first[1].paths.length > 0, first[2].requests.entries.length > 0]).toEqual([true, true]);
  for (const other of others) expect(other).toEqual(first);
}, 300_000);

test.each(['local', 'local[2]'])(
  'on %s, a disk that fills up names the setting, and nothing is stored or left',
  async (SPARK_MASTER) => {
    const env = settings({ SPARK_MASTER });
    const command = ['--fsize=1000000', process.execPath, binPath('jsd'), day.day];
    const { code, stderr } = await startProcess('prlimit', command, env).result;
    expect([code, stderr]).toEqual([1, expect.stringContaining('Set JSD_SCRATCH_DIR')]);
    expect([existsSync(env.JSD_LINKS_DIR), readdirSync(env.JSD_SCRATCH_DIR)]).toEqual([false, []]);
  },
  120_000,
);
