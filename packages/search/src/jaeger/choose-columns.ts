import { isDeepStrictEqual } from 'node:util';
import type { SearchClient } from '../client/client.ts';
import { tolerate } from '../client/errors.ts';
import { type Search, searchPage } from '../client/search.ts';
import { type Capability, fieldCapabilities } from '../indices/catalog.ts';
import { scoredBy, tryDecode } from '../spans/format.ts';
import { SpanColumns, type TagColumns, type TagsOfBoth } from './columns.ts';
import type { JaegerSpanFormat } from './span-document.ts';

const TRIAL_SPANS = 300;

/** A long value of these means as little as none. */
const STATUS_FIELD = /^(span.+kind|error|otel.+status_code)$/;

const TYPES = {
  traceID: 'keyword',
  spanID: 'keyword',
  parentSpanID: 'keyword',
  operationName: 'keyword',
  startTime: 'long',
  duration: 'long',
  'process.serviceName': 'keyword',
  references: 'nested',
  'references.traceID': 'keyword',
  'references.spanID': 'keyword',
};

/** The tags to give columns to, or else why the spans of `search` must be read from `_source`. */
export async function chooseColumns(
  client: SearchClient,
  search: Search,
  format: JaegerSpanFormat,
): Promise<TagsOfBoth | string> {
  const { wanted } = format;
  const types = { ...TYPES, ...tagTypes('', wanted.span), ...tagTypes('process.', wanted.process) };
  const mapping = await fieldCapabilities(
    client,
    search.indices,
    Object.keys(types),
    search.signal,
  );
  for (const [field, type] of Object.entries(types)) {
    if (!isReadable(field, type, mapping.get(field))) {
      return `${field} is not mapped as in Jaeger's template`;
    }
  }
  const mapped = (owner: string, { listed, fields }: TagColumns) => ({
    listed,
    fields: fields.filter((name) => mapping.has(`${owner}tag.${name}`)),
  });
  const all = { span: mapped('', wanted.span), process: mapped('process.', wanted.process) };
  const name = [...all.span.fields, ...all.process.fields].find((each) => !STATUS_FIELD.test(each));
  if (name !== undefined && !marksLongValues(client, search)) {
    return `the server does not say where the field for the tag ${name} was too long for a doc value`;
  }
  return tryOut(client, search, format, new SpanColumns(wanted, all));
}

function tagTypes(owner: string, { listed, fields }: TagColumns): Record<string, string> {
  if (listed.length === 0) return {};
  const keywords = ['tags.key', 'tags.value', ...fields.map((name) => `tag.${name}`)];
  return Object.fromEntries([
    [`${owner}tags`, 'nested'],
    ...keywords.map((field) => [owner + field, 'keyword']),
  ]);
}

/** A tag's field is mapped only once a span has had that tag. */
function isReadable(field: string, wanted: string, found: readonly Capability[] = []): boolean {
  const mayBeAbsent = /^(process\.)?tag\./.test(field);
  const isFit = ({ type, searchable, aggregatable }: Capability) =>
    type === wanted
      ? type === 'nested' || (searchable && aggregatable)
      : mayBeAbsent && type === 'unmapped';
  return found.length === 0 ? mayBeAbsent : found.every(isFit);
}

/** Whether a value past `ignore_above` is listed in `_ignored`. A remote's version is not known. */
function marksLongValues({ server }: SearchClient, { indices }: Search): boolean {
  const [major = 0, minor = 0] = server.version.split('.').map((part) => Number.parseInt(part, 10));
  const isRecent = major > 7 || (major === 7 && minor >= 17);
  const isLocal = !indices.some((name) => name.includes(':'));
  return server.product === 'Elasticsearch' && isRecent && isLocal;
}

/**
 * Reads some spans both ways. That finds what the list of fields does not show, such as a
 * normalizer or an object that is not indexed, and which tags are worth a column.
 */
async function tryOut(
  client: SearchClient,
  search: Search,
  format: JaegerSpanFormat,
  columns: SpanColumns,
): Promise<TagsOfBoth | string> {
  const { fields } = format;
  // Span ids are random, so the lowest are a fair sample.
  const paging = { size: TRIAL_SPANS, sort: ['spanID', ...columns.sort] };
  const page = await searchPage(client, { ...scoredBy(search, columns), fields }, paging).catch(
    tolerate(400),
  );
  if (page === undefined) return 'the server refuses to sort by their fields';
  for (const { _id, _index, _source, sort = [] } of page.hits) {
    const span = tryDecode(format, columns.documentOf(sort));
    if (span !== undefined && !isDeepStrictEqual(span, tryDecode(format, _source))) {
      return `the doc values of document ${_id} in ${_index} differ from it`;
    }
  }
  return columns.usedBy(page.hits.map(({ sort = [] }) => sort));
}
