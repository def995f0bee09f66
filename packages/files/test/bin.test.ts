import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { printedLinks, runBin, SeededDay, toOtlp } from '@jsd/testkit';
import { LINKS, otlp } from './one-trace.ts';
import { folderOf, jsonLines } from './read.ts';

test('a trace may be spread over standard input and a file', async () => {
  const [caller, callee] = otlp.resourceSpans.map((each) => JSON.stringify(each));
  const args = ['graph', folderOf({ 'a.json': caller }), '-', '--format', 'json'];
  const { stdout } = await runBin('jsd', args, {}, { input: gzipSync(callee) });
  expect(printedLinks(stdout)).toEqual(LINKS);
});

test('STORAGE=files needs JSD_FILES', async () => {
  const { code, stderr } = await runBin('jsd', [], { STORAGE: 'files' });
  expect(code).toBe(2);
  expect(stderr).toContain('JSD_FILES is not set');
});

describe('on several threads', () => {
  const day = new SeededDay({ day: '2026-03-14', spans: 20_000 });
  // Sorting by span id scatters each trace over the whole file, and so over the threads.
  const spans = [...day.spans()].sort((a, b) => (a.id < b.id ? -1 : 1));
  const lines = spans.map((span) => jsonLines([toOtlp([span])]));

  async function run(content) {
    const folder = folderOf({ 'day.jsonl': content });
    const linksDir = join(folder, 'links');
    const env = {
      STORAGE: 'files',
      JSD_FILES: folder,
      JSD_LINKS_DIR: linksDir,
      SPARK_MASTER: 'local[3]',
      JSD_SHARDS: '6',
      JSD_SPAN_LINKS: 'true',
      JSD_LOG_LEVEL: 'debug',
    };
    const result = await runBin('jsd', [day.day, '--format', 'json'], env);
    expect(result.stderr).toMatch(/in \d\d+ pieces on 3 threads/);
    return { ...result, isStored: existsSync(linksDir) };
  }

  test('one file gives the exact graph, and a skipped span its line in the whole file', async () => {
    const undecodable = '{"traceId":"a"}\n';
    const { stdout, stderr, summary } = await run(lines.toSpliced(19_000, 0, undecodable).join(''));
    expect(printedLinks(stdout)).toEqual(day.links({ spanLinks: true }));
    expect(summary).toMatchObject({ spansRead: 20_001, skipped: 1, missingParents: 0 });
    expect(stderr).toContain('day.jsonl, line 19001, column 1: it has no id');
  });

  test('the first of several faults is reported, and nothing is stored', async () => {
    const content = lines.map((line, index) =>
      index >= 15_000 && index % 100 === 0 ? '{"x":1}\n' : line,
    );
    const { code, stderr, isStored } = await run(content.join(''));
    expect({ code, isStored }).toEqual({ code: 1, isStored: false });
    expect(stderr).toContain('day.jsonl, line 15001, column 1: this object is not');
  });
});
