import { ok, strictEqual } from 'node:assert';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { HOUR_US, type PathNode, type Span, Tally, windowOfDays } from '@jsd/core';
import { History } from '@jsd/history';
import { type BenchSuite, freePort, Random, startBin, verdict } from '@jsd/testkit';
import { launchChromium } from '../e2e/browser.ts';

const DAYS = ['2026-01-14', '2026-01-15'] as const;
const CALLEES = 10;
const OPERATIONS = ['Get', 'List'];
const PERIODS = [
  ['Two days compared', `days=${DAYS[1]}&before=${DAYS[0]}`],
  ['Two hours compared', `days=${DAYS[1]}T14:00/1h&before=${DAYS[1]}T13:00/1h`],
  ['The two days together', `days=${DAYS.join('..')}`],
  ['An hour', `days=${DAYS[1]}T09:00/1h`],
] as const;
const REPEATS = 7;
const SETTINGS = {
  schema: 'jaeger',
  rules: 'architecture',
  selfLinks: true,
  spanLinks: false,
  peerTags: [],
} as const;

/** Each service calls ten others, and each of those two operations of its own ten: 200 paths a service. */
function countDay(day: string, services: number) {
  const window = windowOfDays(day);
  const wanted = { latency: true, hourly: true, detail: true, paths: true, requests: true };
  const tally = new Tally({ ...SETTINGS, ...wanted, window, byDay: true, keepsHours: true });
  const random = new Random(1, DAYS.indexOf(day as never));
  const calleesOf = (caller: number) =>
    Array.from({ length: CALLEES }, (_, nth) => (caller + 1 + 7 * nth) % services);
  for (let first = 0; first < services; first++) {
    const traces = calleesOf(first).map((second) => {
      const [traceId, startUs] = [
        random.id() + random.id(),
        window.fromUs + random.below(24) * HOUR_US,
      ];
      const span = (service: number, operation: string, ms: number, parentId?: string): Span => ({
        ...{
          traceId,
          id: random.id(),
          parentId,
          service: `service-${service}`,
          operation,
          startUs,
        },
        ...{
          kind: 'server',
          durationUs: ms * (500 + random.below(1000)),
          error: random.chance(0.001),
        },
      });
      const root = span(first, 'Handle', 900);
      const middle = span(second, 'Serve', 200, root.id);
      const leaves = calleesOf(second).flatMap((third) =>
        OPERATIONS.map((name) => span(third, name, 40, middle.id)),
      );
      return [root, middle, ...leaves];
    });
    tally.add({ schema: 'jaeger', traces, skipped: { count: 0, examples: [] } });
  }
  return { ...tally.dayData(day), settings: SETTINGS };
}

type Change = Record<'allMs' | 'serverMs' | 'limitMs', number>;

const stepsIn = (paths: readonly PathNode[]): number =>
  paths.reduce((sum, { children }) => sum + 1 + stepsIn(children), 0);

/** Runs in the page: from the new address until its graph is painted, and the server's part of that. */
async function changePeriod(query: string) {
  const title = () => document.querySelector('#title')?.textContent;
  const [earlier, startedMs] = [title(), performance.now()];
  performance.clearResourceTimings();
  history.pushState(null, '', `?${query}`);
  dispatchEvent(new PopStateEvent('popstate'));
  while (title() === earlier) await new Promise(requestAnimationFrame);
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const allMs = performance.now() - startedMs;
  const asked = performance.getEntriesByType('resource') as PerformanceResourceTiming[];
  const view = asked.find(({ name }) => name.includes('/page/view'));
  return { allMs, serverMs: view ? view.responseStart - view.requestStart : NaN, title: title() };
}

export default {
  spans: 1000,
  unit: 'services, each with 10 links and 200 paths',

  async load({ dir, day }) {
    rmSync(join(dir, 'history'), { recursive: true, force: true });
    const history = new History(join(dir, 'history'));
    for (const each of DAYS) await history.write(countDay(each, day.spanCount));
    const { graph } = await history.range([DAYS[1]], { paths: true });
    strictEqual(graph.size, CALLEES * day.spanCount);
    ok(stepsIn(graph.paths() ?? []) >= 200 * day.spanCount);
  },

  contenders: async () => [],

  async report({ dir }) {
    const address = `127.0.0.1:${await freePort()}`;
    const env = { JSD_HISTORY_DIR: join(dir, 'history') };
    const server = startBin('jsd', ['serve', '--listen', address], env, { timeoutMs: 600_000 });
    const browser = await launchChromium();
    try {
      await server.logged(/Serving/);
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
      page.setDefaultTimeout(60_000);
      await page.goto(`http://${address}/`, { waitUntil: 'networkidle' });
      await page.locator('#timeline [role=slider]').waitFor();
      const bytes = await page.evaluate(() =>
        performance
          .getEntries()
          .reduce(
            (sum, each) => sum + ((each as PerformanceResourceTiming).decodedBodySize ?? 0),
            0,
          ),
      );
      const lines = [
        `${verdict(bytes <= 2e6)}  The first view: ${(bytes / 1e6).toFixed(2)} MB, uncompressed (at most 2)`,
      ];
      const change = async (query: string) => {
        const { allMs, serverMs, title } = await page.evaluate(changePeriod, query);
        strictEqual(title?.includes('compared with'), query.includes('before'), title);
        // The timeline is asked for again, which the next change is not to wait for.
        await page.waitForTimeout(2000);
        return { allMs, serverMs, limitMs: 2 * serverMs + 300 };
      };
      const lineOf = (name: string, { allMs, serverMs, limitMs }: Change) =>
        `${verdict(allMs <= limitMs)}  ${name}: ${allMs.toFixed(0)} ms, of which the server took ${serverMs.toFixed(0)} (at most ${limitMs.toFixed(0)})`;
      for (const [name, query] of PERIODS) lines.push(lineOf(name, await change(query)));
      const repeats: Change[] = [];
      while (repeats.length < REPEATS) {
        repeats.push(await change(PERIODS[2][1]));
        await change(PERIODS[3][1]);
      }
      repeats.sort((a, b) => a.allMs / a.limitMs - b.allMs / b.limitMs);
      lines.push(
        lineOf(
          `Days that the server remembers, the median of ${REPEATS}`,
          repeats[REPEATS >> 1] as Change,
        ),
        lineOf('The worst of those', repeats.at(-1) as Change),
      );
      return lines;
    } finally {
      server.kill('SIGTERM');
      await Promise.all([browser.close(), server.result]);
    }
  },

  targets: [],
} satisfies BenchSuite;
