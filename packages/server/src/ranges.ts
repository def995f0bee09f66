import {
  type GraphNode,
  type Link,
  type PathNode,
  parseDays,
  splitByDay,
  type UtcDay,
} from '@jsd/core';
import type { DaySettings, History, RangeOptions } from '@jsd/history';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { CACHED_ITEMS, MAX_WAITING_RANGES, RANGES_AT_ONCE } from './limits.ts';
import type { Problems } from './problems.ts';
import { Refusal } from './refusal.ts';

/** A file that could not be read may be fine a little later, on a network's disk. */
const RETRY_MS = 60_000;

/** Some days added up, without the counters, which take far more memory than what they give. */
export interface Sum {
  readonly from: UtcDay;
  readonly to: UtcDay;
  readonly days: readonly UtcDay[];
  readonly warnings: readonly string[];
  readonly settings: DaySettings;
  readonly links: readonly Link[];
  readonly peers: readonly string[];
  readonly nodes: readonly GraphNode[] | undefined;
  readonly paths: readonly PathNode[] | undefined;
}

type Wanted = Omit<RangeOptions, 'signal'>;

/** Adds up each range once, however many ask, and again when one of its files has changed. */
export class Ranges {
  readonly #history: History;
  readonly #problems: Problems;
  readonly #signal: AbortSignal;
  readonly #limit = pLimit(RANGES_AT_ONCE);
  readonly #pending = new Map<string, Promise<Sum>>();
  readonly #done = new LRUCache<string, Sum>({ maxSize: CACHED_ITEMS, sizeCalculation: sizeOf });

  constructor(history: History, problems: Problems, signal: AbortSignal) {
    this.#history = history;
    this.#problems = problems;
    this.#signal = signal;
  }

  /** A range as a user types it. Without one, the newest days that can be added up. */
  async named(text: string | undefined, wanted: Wanted = {}): Promise<Sum> {
    if (text !== undefined) return this.of(daysIn(text), wanted);
    return this.of(await this.#history.newestDays(), { ...wanted, newestRules: true });
  }

  async of(days: readonly UtcDay[], wanted: Wanted): Promise<Sum> {
    const stamps = await Promise.all(days.map((day) => this.#history.stampOf(day)));
    const flags = [wanted.detail, wanted.paths, wanted.newestRules].map(Boolean);
    const key = [flags, days[0], days.length, stamps].join();
    const known = this.#done.get(key) ?? this.#pending.get(key);
    if (known !== undefined) return known;
    if (this.#limit.pendingCount >= MAX_WAITING_RANGES) {
      throw new Refusal(503, `${MAX_WAITING_RANGES} other ranges wait to be added up. Try again.`, {
        'Retry-After': '10',
      });
    }
    const sum = this.#limit(() => this.#addUp(key, days, stamps, wanted));
    this.#pending.set(key, sum);
    return sum.finally(() => this.#pending.delete(key));
  }

  async #addUp(
    key: string,
    asked: readonly UtcDay[],
    stamps: readonly (string | undefined)[],
    wanted: Wanted,
  ): Promise<Sum> {
    const range = await this.#history.range(asked, {
      ...wanted,
      signal: this.#signal,
      onProblem: ({ message }, day) =>
        this.#problems.note(day, stamps[asked.indexOf(day)], message),
    });
    const { days, warnings, settings, graph } = range;
    for (const day of days) this.#problems.forget(day);
    const sum = {
      from: asked[0] ?? '',
      to: asked.at(-1) ?? '',
      days,
      warnings,
      settings,
      links: graph.links(),
      peers: graph.peers(),
      nodes: graph.nodes(),
      paths: graph.paths(),
    };
    this.#done.set(key, sum, range.problems.length > 0 ? { ttl: RETRY_MS } : {});
    return sum;
  }
}

export function daysIn(range: string): UtcDay[] {
  return splitByDay(parseDays(range)).map(({ day }) => day);
}

/** The largest range still fits, alone, and the smallest takes some room for its key. */
function sizeOf({ links, paths = [] }: Sum): number {
  const steps = (nodes: readonly PathNode[]): number =>
    nodes.reduce((sum, node) => sum + 1 + steps(node.children), 0);
  const items = links.reduce((sum, link) => sum + 1 + (link.operations?.length ?? 0), steps(paths));
  return Math.min(CACHED_ITEMS, items + 100);
}
