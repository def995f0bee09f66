import { strictEqual } from 'node:assert';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { totalCalls } from '@jsd/core';
import { fileNameOf } from '@jsd/history';
import {
  type BenchSuite,
  bundledBin,
  bundleScript,
  freePort,
  runBin,
  startBin,
  verdict,
} from '@jsd/testkit';
import { callsOn, DAYS, writeYear } from './year.ts';

const ROUNDS = 3;
const CLIENTS = 50;
const WEEK = DAYS.slice(-7);

const rangeOf = (days: readonly string[]) => `${days[0]}..${days.at(-1)}`;
const weekAgo = (weeks: number) => rangeOf(DAYS.slice(-7 * weeks - 7, DAYS.length - 7 * weeks));
const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1] ?? NaN;

async function withServer<T>(dir: string, use: (url: string, pid: number) => Promise<T>) {
  const address = `127.0.0.1:${await freePort()}`;
  const args = ['serve', '--listen', address];
  const server = startBin(
    bundledBin('jsd'),
    args,
    { JSD_HISTORY_DIR: dir },
    { timeoutMs: 600_000 },
  );
  try {
    await server.logged(/Serving/);
    await timed(`http://${address}/healthz`);
    return await use(`http://${address}`, server.child.pid ?? 0);
  } finally {
    server.kill('SIGTERM');
    await server.result;
  }
}

async function timed(url: string): Promise<{ ms: number; body: Buffer }> {
  const startedMs = performance.now();
  const reply = await fetch(url);
  const body = Buffer.from(await reply.arrayBuffer());
  if (reply.status !== 200) throw new Error(`${url} got ${reply.status}: ${body}`);
  return { ms: performance.now() - startedMs, body };
}

/** Each round has new processes, so that neither side has warmed up. */
async function timeWeek(dir: string, links: number) {
  const baseline = bundleScript('packages/server/bench/read-and-parse.ts');
  const files = WEEK.map((day) => join(dir, fileNameOf(day)));
  const calls = Array.from({ length: links }, (_, link) => callsOn(link)).reduce((a, b) => a + b);
  const [parse, first, repeat]: [number[], number[], number[]] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    parse.push(Number((await runBin(baseline, files)).stdout));
    await withServer(dir, async (url) => {
      for (const times of [first, repeat]) {
        const { ms, body } = await timed(`${url}/api/v1/graph?days=${rangeOf(WEEK)}`);
        strictEqual(totalCalls(JSON.parse(body.toString()).links), calls * WEEK.length);
        times.push(ms);
      }
    });
  }
  return { parse: median(parse), first: median(first), repeat: median(repeat) };
}

/** They start on a server that has read nothing, and between them ask for every day. */
function crowd(dir: string) {
  return withServer(dir, async (url, pid) => {
    const visit = async (client: number) => {
      const week = weekAgo(client % 5);
      for (const path of [
        `/api/v1/graph?days=${week}`,
        `/api/deep-dependencies?service=service-${client % 10}`,
        `/api/v1/trend?child=service-${client % 10}`,
        `/api/v1/diff?before=${week}&after=${rangeOf(WEEK)}`,
        `/api/v1/grafana/edges?days=${week}`,
        '/api/v1/graph?detail=true',
      ]) {
        await timed(url + path);
      }
    };
    const visits = await Promise.allSettled(Array.from({ length: CLIENTS }, (_, at) => visit(at)));
    const failures = visits.flatMap((each) => (each.status === 'rejected' ? [each.reason] : []));
    const [, kib] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8')) ?? [];
    return { failures, peakMiB: Number(kib) / 1024 };
  });
}

function targetLine(what: string, value: number, atMost: number, unit: string): string {
  return `${verdict(value <= atMost)}  ${what}: ${Number(value.toPrecision(3))}${unit} (at most ${atMost})`;
}

export default {
  spans: 10_000,
  unit: 'links on each of 365 days',

  async load({ dir, day }) {
    rmSync(join(dir, 'history'), { recursive: true, force: true });
    await writeYear(join(dir, 'history'), day.spanCount);
  },

  contenders: async () => [],

  async report({ dir, day }) {
    const history = join(dir, 'history');
    const { parse, first, repeat } = await timeWeek(history, day.spanCount);
    const { failures, peakMiB } = await crowd(history);
    const ms = (value: number) => `${value.toFixed(0)} ms`;
    return [
      `A week's files are read and parsed in ${ms(parse)}, answered in ${ms(first)}, and again in ${ms(repeat)}.`,
      targetLine('A week', first / parse, 3, ' times reading and parsing'),
      targetLine('A repeat', repeat / parse, 0.1, ' times reading and parsing'),
      targetLine(`Of ${CLIENTS} clients at once`, failures.length, 0, ' got an error'),
      targetLine('Peak memory with them', peakMiB, 512, ' MiB'),
      ...failures.slice(0, 1).map(String),
    ];
  },

  targets: [],
} satisfies BenchSuite;
