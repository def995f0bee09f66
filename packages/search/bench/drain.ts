// Fetches a day's pages and throws them away, with no client and no linking. Prints the count.
//   drain.ts URL jaeger|zipkin [RULES]          scrolls the fields of `_source` that jsd would ask for
//   drain.ts URL jaeger|zipkin classic floor    asks as jsd does, by ranges of trace ids
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { type Rules, spanFieldsFor } from '@jsd/core';
import { SpanColumns } from '../src/jaeger/columns.ts';
import { JaegerSpanFormat } from '../src/jaeger/span-document.ts';
import { zipkinSpanFormat } from '../src/zipkin/span-document.ts';

const AT_ONCE = 3;
const SCROLL_PAGE = 2000;
// As in range-reader.ts. Importing that would slow the drain's start, and flatter jsd.
const RANGE_SPANS = 8000;

const [indices = '', schema, rules = 'classic', way] = process.argv.slice(2);
const { origin } = new URL(indices);
const needs = spanFieldsFor({ rules: rules as Rules });
const jaeger = new JaegerSpanFormat(['peer.service'], { dots: ['@'] }, needs);

function send(method: string, url: string, json: object): Promise<Buffer> {
  const body = JSON.stringify(json);
  const headers = { 'content-type': 'application/json', 'content-length': Buffer.byteLength(body) };
  return new Promise((resolve, reject) => {
    request(url, { method, headers }, (response) => resolve(buffer(response)))
      .on('error', reject)
      .end(body);
  });
}

function hitsIn(page: Buffer): number {
  let hits = 0;
  for (let at = page.indexOf('"_index"'); at >= 0; at = page.indexOf('"_index"', at + 1)) hits++;
  return hits;
}

async function drainSource(id: number): Promise<number> {
  const { fields } = schema === 'zipkin' ? zipkinSpanFormat({ grouping: 'whole' }, needs) : jaeger;
  const slice = { id, max: AT_ONCE };
  const opening = { _source: fields, slice, size: SCROLL_PAGE, sort: ['_doc'] };
  let page = await send('POST', `${indices}/_search?scroll=1m`, opening);
  const scroll_id = /"_scroll_id":"([^"]+)"/.exec(page.toString('utf8', 0, 4096))?.[1];
  for (let total = 0; ; ) {
    const hits = hitsIn(page);
    total += hits;
    if (hits < SCROLL_PAGE) {
      await send('DELETE', `${origin}/_search/scroll`, { scroll_id });
      return total;
    }
    page = await send('POST', `${origin}/_search/scroll`, { scroll: '1m', scroll_id });
  }
}

/** Jaeger's spans as sort keys, and Zipkin's documents whole. */
function searchOf(ids: object): object {
  if (schema === 'zipkin') return { query: { range: { traceId: ids } }, sort: ['_doc'] };
  const { sort, scoring } = new SpanColumns(jaeger.wanted, {
    span: { listed: ['peer.service'], fields: ['span@kind', 'error'] },
    process: { listed: [], fields: [] },
  });
  const query = { bool: { filter: { range: { traceID: ids } }, should: scoring } };
  return { query, stored_fields: '_none_', sort: ['_doc', ...sort] };
}

async function drainRanges(first: number): Promise<number> {
  const { count } = JSON.parse(String(await send('POST', `${indices}/_count`, {})));
  const ranges = Math.ceil(count / RANGE_SPANS);
  const bound = (range: number) =>
    range === ranges
      ? 'g'
      : (0x10000 + Math.floor((range / ranges) * 0x10000)).toString(16).slice(1);
  let total = 0;
  for (let range = first; range < ranges; range += AT_ONCE) {
    const search = { ...searchOf({ gte: bound(range), lt: bound(range + 1) }), size: 10_000 };
    total += hitsIn(await send('POST', `${indices}/_search`, search));
  }
  return total;
}

const drain = way === 'floor' ? drainRanges : drainSource;
const counts = await Promise.all(Array.from({ length: AT_ONCE }, (_, id) => drain(id)));
console.log(counts.reduce((sum, count) => sum + count));
