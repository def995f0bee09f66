import {
  JsdError,
  type Link,
  parseDays,
  type Store,
  splitByDay,
  sumLinks,
  type TimeWindow,
  type UtcDay,
} from '@jsd/core';
import type { Snapshot } from '@jsd/kit';
import { type Computed, compute, scaled } from '../compute.ts';
import { type Job, withStore } from '../job.ts';
import { whyEmpty } from '../why-empty.ts';

interface Wanted {
  /** As it was named. */
  readonly days: string;
  readonly window: TimeWindow;
  readonly stored: readonly Link[];
  readonly unstored: readonly UtcDay[];
}

/** A graph for each of `names`. Stored links come first: they outlive their spans and cost no scan. */
export function graphsOfDays(job: Job, names: readonly string[]): Promise<Map<string, Snapshot>> {
  return withStore(job, (store) => graphsFrom(store, job, names));
}

async function graphsFrom(
  store: Store,
  job: Job,
  names: readonly string[],
): Promise<Map<string, Snapshot>> {
  const { log, signal } = job;
  const { storesErrors = job.store.schema === 'zipkin' } = store.links;
  const wanted: Wanted[] = [];
  for (const days of names) wanted.push(await readStored(days, store, signal));

  const scanned = new Map<Wanted, Computed>();
  for (const scan of scansFor(wanted.filter(({ unstored }) => unstored.length > 0))) {
    const computed = await compute(job, store, { window: scan.window, byDay: true });
    for (const each of scan.serves) scanned.set(each, computed);
  }

  function snapshotOf(each: Wanted): Snapshot {
    const { days, window, stored, unstored } = each;
    const computed = scanned.get(each);
    if (computed === undefined) {
      log.info(`${days} is taken from the stored links.`);
      return { links: sumLinks(stored), knowsErrors: storesErrors };
    }
    const { tally } = computed;
    const periods = unstored.map((day) => tally.day(day));
    if (stored.length === 0 && periods.every(({ spans }) => spans === 0)) {
      const why =
        tally.counts.spans === 0 ? whyEmpty(tally, window, job) : 'There are no spans either.';
      throw new JsdError(`No links are stored for ${days}. ${why}`);
    }
    log.info(`${unstored.join(', ')} is computed from the spans, as no links are stored.`);
    return {
      links: sumLinks([
        ...stored,
        ...periods.flatMap(({ graph }) => scaled(graph, computed).links()),
      ]),
      knowsErrors: storesErrors || stored.length === 0,
    };
  }
  return new Map(wanted.map((each) => [each.days, snapshotOf(each)]));
}

async function readStored(days: string, { links }: Store, signal: AbortSignal): Promise<Wanted> {
  const window = parseDays(days);
  const stored: Link[][] = [];
  const unstored: UtcDay[] = [];
  for (const part of splitByDay(window)) {
    const found = await links.read(part.window, signal);
    if (found.length === 0) unstored.push(part.day);
    else stored.push(found);
  }
  return { days, window, stored: stored.flat(), unstored };
}

/** Neighbouring days are read in one scan. Days far apart are not, as it would read all between. */
function scansFor(wanted: readonly Wanted[]): { window: TimeWindow; serves: Wanted[] }[] {
  const scans: { window: TimeWindow; serves: Wanted[] }[] = [];
  for (const each of wanted.toSorted((a, b) => a.window.fromUs - b.window.fromUs)) {
    const last = scans.at(-1);
    if (last === undefined || last.window.toUs < each.window.fromUs) {
      scans.push({ window: each.window, serves: [each] });
    } else {
      last.window = { ...last.window, toUs: Math.max(last.window.toUs, each.window.toUs) };
      last.serves.push(each);
    }
  }
  return scans;
}
