import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { History, UnreadableDayError } from '@jsd/history';
import { REPOSITORY, runBin, tempDir } from '@jsd/testkit';
import { CLASSIC, dayAt, dayFrom, historyOf, seededTraces, shown } from './days.ts';

const [GOOD, BAD] = [dayAt(0), dayAt(1)];
const pathIn = (dir, day) => join(dir, `${day}.json.gz`);
const edited = (change) => (bytes) => gzipSync(change(gunzipSync(bytes).toString()));

describe.each([
  ['cut short', (bytes) => bytes.subarray(0, -20), 'no whole gzip file'],
  ['with a flipped bit', (bytes) => bytes.with(200, bytes[200] ^ 1), 'no whole gzip file'],
  ['empty', () => '', 'no whole gzip file'],
  ['not JSON', () => gzipSync('hello'), 'not JSON'],
  ['of other JSON', () => gzipSync('null'), "not a day of jsd's history"],
  ['newer', edited((text) => text.replace('"version":1', '"version":2')), 'a newer jsd wrote it'],
  ['of another day', edited((text) => text.replace(BAD, GOOD)), 'another day than its name'],
  [
    'with a negative count',
    edited((text) => text.replace('"calls":', '"calls":-')),
    'damaged at counters.links.0.calls',
  ],
  [
    'with half a bucket of latency',
    edited((text) => text.replace(/("latency":\[.*?)\]/, '$1,7]')),
    'damaged at counters.links.0.latency',
  ],
  [
    'with a path that leads to itself',
    edited((text) => text.replace('"steps":[{', '"steps":[{"after":0,')),
    'damaged at counters.paths.steps',
  ],
  [
    'that unpacks past the limit',
    () => Buffer.concat(Array(257).fill(gzipSync(Buffer.alloc(2 ** 20)))),
    'more than 256 MiB',
  ],
])('a file %s', (_name, damage, cause) => {
  test('is named and left alone, and only `replace` overwrites it', async () => {
    const { dir, history } = await historyOf(dayFrom(GOOD), dayFrom(BAD));
    fs.writeFileSync(pathIn(dir, BAD), damage(fs.readFileSync(pathIn(dir, BAD))));
    const before = fs.readFileSync(pathIn(dir, BAD));

    expect(await history.range([GOOD, BAD])).toMatchObject({
      days: [GOOD],
      problems: [{ file: `${BAD}.json.gz`, message: expect.stringContaining(cause) }],
      warnings: [expect.stringContaining(`${BAD}.json.gz`)],
    });
    await expect(history.write(dayFrom(BAD))).rejects.toThrow(/left as it is.*--replace/);
    expect(fs.readFileSync(pathIn(dir, BAD)).equals(before)).toBe(true);

    await history.write(dayFrom(BAD), { replace: true });
    expect((await history.range([GOOD, BAD])).days).toEqual([GOOD, BAD]);
  });
});

test('nothing but a plain file in the folder is read', async () => {
  const outside = await historyOf(dayFrom(GOOD));
  const { dir, history } = await historyOf();
  fs.symlinkSync(pathIn(outside.dir, GOOD), pathIn(dir, GOOD));
  execFileSync('mkfifo', [pathIn(dir, BAD)]);

  await expect(history.stored(GOOD)).rejects.toThrow('symbolic link');
  await expect(history.stored(BAD)).rejects.toThrow(UnreadableDayError);
  await expect(history.stored(`../${GOOD}`)).rejects.toThrow('is not a day');
});

test('a file that a tool has laid out anew reads the same', async () => {
  const { dir, history } = await historyOf(dayFrom(GOOD));
  const read = async () => [await history.stored(GOOD), shown((await history.range([GOOD])).graph)];
  const before = await read();
  const indented = edited((text) => JSON.stringify(JSON.parse(text), null, 2));
  fs.writeFileSync(pathIn(dir, GOOD), indented(fs.readFileSync(pathIn(dir, GOOD))));

  expect(await read()).toEqual(before);
});

test('other files are no days, and a folder is made by the first write', async () => {
  const dir = join(tempDir(), 'new');
  const history = new History(dir);
  expect(await history.days()).toEqual([]);
  await history.write(dayFrom(GOOD));
  for (const name of ['notes.txt', '2026-02-30.json.gz', `${BAD}.json.gz.bak`]) {
    fs.writeFileSync(join(dir, name), '');
  }
  expect(await history.days()).toEqual([GOOD]);
});

test('a folder that is a file is refused with the setting to change', async () => {
  const path = join(tempDir(), 'file');
  fs.writeFileSync(path, '');
  await expect(new History(path).days()).rejects.toThrow('JSD_HISTORY_DIR');
  await expect(new History(path).write(dayFrom(GOOD))).rejects.toThrow(/Cannot .*JSD_HISTORY_DIR/);
});

test.each([
  { moment: 'in the middle of the file', method: 'writeFile', left: 'old' },
  { moment: 'before the rename', method: 'sync', left: 'old' },
  { moment: 'after the rename', method: 'readdir', left: 'new' },
])('a writer killed $moment leaves the $left day', async ({ method, left }) => {
  const traces = seededTraces(GOOD, CLASSIC, { spans: 900 });
  const days = { old: dayFrom(GOOD), new: dayFrom(GOOD, CLASSIC, traces) };
  const { dir, history } = await historyOf(days.old);
  const script = join(REPOSITORY, 'packages/history/test/killed-writer.js');

  const { signal } = await runBin(script, [dir, method], {}, { input: JSON.stringify(days.new) });

  expect(signal).toBe('SIGKILL');
  expect(await history.days()).toEqual([GOOD]);
  expect(await history.range([GOOD])).toMatchObject({ spans: days[left].spans, warnings: [] });

  const litter = () => fs.readdirSync(dir).filter((name) => name.startsWith('.'));
  await history.write(days.new);
  // It could be another writer's, until it is old.
  expect(litter()).toHaveLength(left === 'old' ? 1 : 0);
  for (const name of litter()) fs.utimesSync(join(dir, name), 0, 0);
  await history.write(days.new);
  expect(litter()).toEqual([]);
});
