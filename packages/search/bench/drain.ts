// Fetches a day's pages and throws them away, with no client and no linking. Prints the count.
//   drain       the filtered `_source` of every span: what jsd needs
//   doc-values  doc values where they may suffice, and `_source` for the other spans
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { JaegerSpanFormat } from '../src/jaeger/span-document.ts';
import { FIELDS } from '../src/zipkin/span-document.ts';

const SLICES = 3;
const PAGE_SIZE = 2000;

const [indices = '', schema, way] = process.argv.slice(2);
const { origin } = new URL(indices);
const jaeger = new JaegerSpanFormat(['peer.service'], { dots: ['@'], canPickByTags: false });
const _source = schema === 'zipkin' ? FIELDS : jaeger.fields;

// Doc values cannot give what is nested: a peer tag, or a reference beside the parent.
const needsSource = [
  { nested: { path: 'tags', query: { terms: { 'tags.key': ['peer.service', 'span.kind'] } } } },
  { nested: { path: 'references', query: { term: { 'references.refType': 'FOLLOWS_FROM' } } } },
];
const docValues = {
  query: { bool: { must_not: needsSource } },
  stored_fields: '_none_',
  docvalue_fields: _source.filter((field) => !/^(tags|references)\./.test(field)),
};
const searches =
  way === 'doc-values'
    ? [docValues, { query: { bool: { should: needsSource } }, _source }]
    : [{ _source }];

function send(method: string, url: string, json: object): Promise<Buffer> {
  const body = JSON.stringify(json);
  const headers = { 'content-type': 'application/json', 'content-length': Buffer.byteLength(body) };
  return new Promise((resolve, reject) => {
    request(url, { method, headers }, (response) => resolve(buffer(response)))
      .on('error', reject)
      .end(body);
  });
}

async function drain(search: object): Promise<number> {
  const opening = { ...search, size: PAGE_SIZE, sort: ['_doc'] };
  let page = await send('POST', `${indices}/_search?scroll=1m`, opening);
  const scroll_id = /"_scroll_id":"([^"]+)"/.exec(page.toString('utf8', 0, 4096))?.[1];
  for (let total = 0; ; ) {
    let hits = 0;
    for (let at = page.indexOf('"_index"'); at >= 0; at = page.indexOf('"_index"', at + 1)) hits++;
    total += hits;
    if (hits < PAGE_SIZE) {
      await send('DELETE', `${origin}/_search/scroll`, { scroll_id });
      return total;
    }
    page = await send('POST', `${origin}/_search/scroll`, { scroll: '1m', scroll_id });
  }
}

let spans = 0;
for (const search of searches) {
  const slices = Array.from({ length: SLICES }, (_, id) =>
    drain({ ...search, slice: { id, max: SLICES } }),
  );
  for (const count of await Promise.all(slices)) spans += count;
}
console.log(spans);
