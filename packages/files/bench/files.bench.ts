import { strictEqual } from 'node:assert';
import { join } from 'node:path';
import { type BenchSuite, compileScript, jsdContender, type SeededDay, toOtlp } from '@jsd/testkit';
import { linesOf } from './lines-of.ts';
import { listed, writeText } from './write-text.ts';

const LINES = 'spans.jsonl';
const DOCUMENT = 'document.json';
const [BEFORE, AFTER] = ['{"resourceSpans":[', ']}'];
// Small lines are `JSON.parse` at its fastest, since what it makes of them dies young.
const SPANS_PER_LINE = 100;

/** Cuts traces at the ends of lines, as a collector's batches do. */
function* jsonLines(day: SeededDay): Iterable<string> {
  const pending = [];
  for (const { spans } of day.traces()) {
    pending.push(...spans);
    if (pending.length < SPANS_PER_LINE) continue;
    yield `${JSON.stringify(toOtlp(pending.splice(0, SPANS_PER_LINE)))}\n`;
  }
  if (pending.length > 0) yield `${JSON.stringify(toOtlp(pending))}\n`;
}

function* resourcesIn(path: string): Iterable<string> {
  for (const line of linesOf(path)) yield line.slice(BEFORE.length, -AFTER.length);
}

const suite: BenchSuite = {
  spans: 500_000,
  holdsTheDay: true,
  schema: 'jaeger',

  async load({ day, dir }) {
    writeText(join(dir, LINES), jsonLines(day));
    // From scale 1.3 on, this is longer than V8's longest string.
    writeText(join(dir, DOCUMENT), listed(BEFORE, resourcesIn(join(dir, LINES)), AFTER));
  },

  async contenders({ day, dir }) {
    const jsd = (name: string, file: string, SPARK_MASTER: string) =>
      jsdContender(
        'jsd',
        day,
        { STORAGE: 'files', JSD_FILES: join(dir, file), SPARK_MASTER },
        name,
      );
    const peer = await compileScript('packages/files/bench/json-parse.ts');
    return [
      jsd('jsd', LINES, 'local'),
      jsd('two-threads', LINES, 'local[2]'),
      jsd('one-document', DOCUMENT, 'local'),
      {
        name: 'JSON.parse',
        command: [process.execPath, peer, join(dir, LINES)],
        verify: (stdout) => strictEqual(Number(stdout), day.spanCount),
      },
    ];
  },

  targets: [
    { of: 'jsd', metric: 'wall', atMost: 2, times: 'JSON.parse' },
    { of: 'one-document', metric: 'wall', atMost: 2, times: 'JSON.parse' },
    { of: 'two-threads', metric: 'wall', atMost: 1 / 1.6, times: 'jsd' },
    ...['jsd', 'two-threads', 'one-document'].map((of) => ({
      of,
      metric: 'memory' as const,
      atMost: 512,
    })),
  ],
};

export default suite;
