import {
  compareText,
  DAY_US,
  type DayGraph,
  HOUR_US,
  type Link,
  StoreError,
  type TimeWindow,
  type WriteReport,
  windowOfDays,
} from '@jsd/core';
import { counted } from '@jsd/kit';
import type { Destination } from '../check.ts';
import { type BulkItem, bulk } from '../client/bulk.ts';
import type { SearchClient } from '../client/client.ts';
import { SearchError } from '../client/errors.ts';
import type { Hit } from '../client/search.ts';
import { prepareIndex, readDocuments, sumStored } from '../indices/links-index.ts';
import { namingForLinks, type SpanIndices } from '../indices/naming.ts';
import type { SearchLinkStore } from '../store.ts';
import type { JaegerNaming } from './indices.ts';

const OUR_ID = /^jsd-\d{4}-\d\d-\d\dT\d\d$/;
const DOCUMENTS_PER_PAGE = 100;

interface Hour extends Destination {
  readonly id: string;
  readonly document: { readonly timestamp: string; readonly dependencies: readonly unknown[] };
}

/** One document for each hour that has calls, under a fixed id. Jaeger adds them up. */
export class JaegerLinks implements SearchLinkStore {
  readonly hourly = true;

  readonly #client: SearchClient;
  readonly #namings: SpanIndices<JaegerNaming>['namings'];

  constructor(client: SearchClient, { namings }: SpanIndices<JaegerNaming>) {
    this.#client = client;
    this.#namings = namings;
  }

  async destination(window: TimeWindow, signal: AbortSignal): Promise<Destination> {
    return (await namingForLinks(this.#client, this.#namings, window, signal)).linksAt(
      window.fromUs,
    );
  }

  async read(window: TimeWindow, signal: AbortSignal): Promise<Link[]> {
    const naming = await namingForLinks(this.#client, this.#namings, window, signal);
    const stored = await this.#list(naming, window, signal);
    return sumStored(stored.flatMap(({ _source }) => Object(_source).dependencies));
  }

  async write(result: DayGraph, { replace }: { replace: boolean }): Promise<WriteReport> {
    const { day, window } = result;
    const naming = await namingForLinks(this.#client, this.#namings, window);
    const hours = hoursOf(result, naming);
    const before = await this.#list(naming, windowOfDays(day));
    await this.#writeChanged(hours, before);

    // Listed again, to see what the UI now sees, even if another run wrote at the same time.
    const after = await this.#list(naming, windowOfDays(day));
    refuseUnseen(hours, after, naming.links(window));
    const foreign = after.filter(({ _id }) => !OUR_ID.test(_id));
    // Another writer's document may stand for the whole day, which only the whole day can replace.
    const isReplacing = replace && window.toUs - window.fromUs === DAY_US;
    const surplus = [
      ...hours.flatMap((hour) => surplusOf(hour, after)),
      ...(isReplacing ? foreign : []),
    ];
    await bulk(
      this.#client,
      surplus.map(({ _index, _id }) => ({ index: _index, id: _id, remove: true })),
    );

    const names = [...new Set([hours[0]?.index, hours.at(-1)?.index])];
    const warning =
      `${day} also has ${counted(foreign.length, 'document')} from another writer, such as the Spark job, ` +
      `in ${foreign[0]?._index}. Jaeger adds those calls to ours. Run "jsd ${day} --replace" to remove them.`;
    return {
      destination: names.join(' to '),
      warnings: foreign.length > 0 && !isReplacing ? [warning] : [],
    };
  }

  async #writeChanged(hours: readonly Hour[], stored: readonly Hit[]): Promise<void> {
    const items = hours.filter(hasCalls).flatMap((hour): BulkItem[] => {
      const { id, document, index, ifNoAlias } = hour;
      const [copy] = copiesOf(hour, stored);
      // After a rollover the write alias leads elsewhere, and would make a second copy.
      const isInPlace = copy !== undefined && (ifNoAlias !== undefined || copy._index === index);
      if (!isInPlace) return [{ index, id, document, requireAlias: ifNoAlias !== undefined }];
      // An old index may have been made read-only.
      return holds(copy, hour) ? [] : [{ index: copy._index, id, document }];
    });
    const ifNoAlias = hours[0]?.ifNoAlias;
    for (const index of ifNoAlias === undefined ? new Set(items.map((item) => item.index)) : []) {
      if (stored.some(({ _index }) => _index === index)) continue;
      await prepareIndex(this.#client, index, { timestamp: { type: 'date' } });
    }
    await bulk(this.#client, items).catch((cause: unknown) => {
      const isMissing = cause instanceof SearchError && cause.type === 'index_not_found_exception';
      throw isMissing && ifNoAlias !== undefined ? new StoreError(ifNoAlias, { cause }) : cause;
    });
  }

  #list(naming: JaegerNaming, window: TimeWindow, signal?: AbortSignal): Promise<readonly Hit[]> {
    const timestamp = { gte: toTimestamp(window.fromUs), lt: toTimestamp(window.toUs) };
    const search = { indices: naming.links(window), query: { range: { timestamp } }, signal };
    return readDocuments(this.#client, search, DOCUMENTS_PER_PAGE);
  }
}

function hoursOf({ window, graph }: DayGraph, naming: JaegerNaming): Hour[] {
  return Array.from({ length: (window.toUs - window.fromUs) / HOUR_US }, (_, position) => {
    const hourUs = window.fromUs + position * HOUR_US;
    const timestamp = toTimestamp(hourUs);
    const dependencies = graph.linksInHour((hourUs % DAY_US) / HOUR_US);
    const id = `jsd-${timestamp.slice(0, '2026-12-21T15'.length)}`;
    return { ...naming.linksAt(hourUs), id, document: { timestamp, dependencies } };
  });
}

/** The hour's stored documents, the best placed first. Runs that meet agree on the order. */
function copiesOf({ id, index }: Hour, stored: readonly Hit[]): Hit[] {
  return stored
    .filter(({ _id }) => _id === id)
    .sort(
      (a, b) =>
        Number(b._index === index) - Number(a._index === index) || compareText(b._index, a._index),
    );
}

function surplusOf(hour: Hour, stored: readonly Hit[]): Hit[] {
  const copies = copiesOf(hour, stored);
  const kept = hasCalls(hour) ? (copies.find((copy) => holds(copy, hour)) ?? copies[0]) : undefined;
  return copies.filter((copy) => copy !== kept);
}

function refuseUnseen(
  hours: readonly Hour[],
  stored: readonly Hit[],
  sought: readonly string[],
): void {
  const unseen = hours.find((hour) => hasCalls(hour) && copiesOf(hour, stored).length === 0);
  if (unseen === undefined) return;
  const remedy =
    unseen.ifNoAlias === undefined
      ? 'Give the account the right to read there.'
      : "Let the read alias take in the write alias's index, and the account read it; or correct JSD_ES_DEPENDENCIES_READ_ALIAS.";
  throw new StoreError(
    `Links written to ${unseen.index} do not show in ${sought.join(', ')}. ${remedy}`,
  );
}

function hasCalls({ document }: Hour): boolean {
  return document.dependencies.length > 0;
}

function holds({ _source }: Hit, { document }: Hour): boolean {
  return JSON.stringify(_source) === JSON.stringify(document);
}

function toTimestamp(timeUs: number): string {
  return new Date(timeUs / 1000).toISOString().replace('.000Z', 'Z');
}
