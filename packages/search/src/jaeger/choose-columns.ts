import { isDeepStrictEqual } from 'node:util';
import type { SearchClient } from '../client/client.ts';
import { isUnsortable } from '../client/errors.ts';
import { type Search, searchPage } from '../client/search.ts';
import { type Capability, capabilityIn, fieldCapabilities } from '../indices/catalog.ts';
import { inScope, scopeOfSome } from '../indices/holders.ts';
import { scoredBy, tryDecode } from '../spans/format.ts';
import {
  type ChosenColumns,
  SpanColumns,
  type TagColumns,
  type TagsOfBoth,
  type Wanted,
} from './columns.ts';
import type { JaegerSpanFormat } from './span-document.ts';

const TRIAL_SPANS = 300;

/** A long value of these means as little as none. */
const STATUS_FIELD = /^(span.+kind|error|otel.+status_code)$/;

const UNMAPPED: Capability = { type: 'unmapped', searchable: false, aggregatable: false };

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

type Mapping = ReadonlyMap<string, readonly Capability[]>;

/** The columns for those of `holders` that can be read so, if any, and why each other cannot. */
export async function chooseColumns(
  client: SearchClient,
  search: Search,
  holders: readonly string[],
  format: JaegerSpanFormat,
): Promise<{ columns: ChosenColumns | undefined; unfit: ReadonlyMap<string, string> }> {
  const { wanted } = format;
  const fields = Object.keys(typesOf(wanted));
  const mapping = await fieldCapabilities(client, search.indices, fields, search.signal);
  const scope = (indices: Iterable<string>) => scopeOfSome(search.indices, [...indices]);
  const fit = new Map<string, TagsOfBoth>();
  const unfit = new Map<string, string>();
  for (const index of holders) {
    const mapped = mappedTags(index, mapping, wanted, marksLongValues(client, index));
    const tags =
      typeof mapped === 'string'
        ? mapped
        : await tryOut(client, inScope(search, scope([index])), format, mapped);
    if (typeof tags === 'string') unfit.set(index, tags);
    else fit.set(index, tags);
  }
  if (fit.size === 0) return { columns: undefined, unfit };
  const ofAny = (owner: keyof TagsOfBoth): TagColumns => ({
    listed: [...new Set([...fit.values()].flatMap((tags) => tags[owner].listed))],
    fields: [...new Set([...fit.values()].flatMap((tags) => tags[owner].fields))],
  });
  const scopes =
    unfit.size > 0 ? { fit: scope(fit.keys()), unfit: scope(unfit.keys()) } : undefined;
  return { columns: { span: ofAny('span'), process: ofAny('process'), scopes }, unfit };
}

/** The tags that can have columns in `index`, or else why its spans must be read from `_source`. */
function mappedTags(
  index: string,
  mapping: Mapping,
  wanted: Wanted,
  marksLong: boolean,
): TagsOfBoth | string {
  const inIndex = (field: string) => capabilityIn(index, mapping.get(field) ?? [UNMAPPED]);
  for (const [field, type] of Object.entries(typesOf(wanted))) {
    if (!isReadable(field, type, inIndex(field))) {
      return `${field} is not mapped as in Jaeger's template`;
    }
  }
  const mapped = (owner: string, { listed, fields }: TagColumns) => ({
    listed,
    fields: fields.filter((name) => inIndex(`${owner}tag.${name}`)?.type !== UNMAPPED.type),
  });
  const all = { span: mapped('', wanted.span), process: mapped('process.', wanted.process) };
  const name = [...all.span.fields, ...all.process.fields].find((each) => !STATUS_FIELD.test(each));
  if (name === undefined || marksLong) return all;
  return `the server does not say where the field for the tag ${name} was too long for a doc value`;
}

function typesOf({ span, process }: Wanted): Record<string, string> {
  return { ...TYPES, ...tagTypes('', span), ...tagTypes('process.', process) };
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
function isReadable(field: string, wanted: string, found: Capability | undefined): boolean {
  if (found?.type === UNMAPPED.type) return /^(process\.)?tag\./.test(field);
  return (
    found?.type === wanted && (wanted === 'nested' || (found.searchable && found.aggregatable))
  );
}

/** Whether a value past `ignore_above` is listed in `_ignored`. A remote's version is not known. */
function marksLongValues({ server }: SearchClient, index: string): boolean {
  const [major = 0, minor = 0] = server.version.split('.').map((part) => Number.parseInt(part, 10));
  const isRecent = major > 7 || (major === 7 && minor >= 17);
  return server.product === 'Elasticsearch' && isRecent && !index.includes(':');
}

/**
 * Reads some spans both ways. That finds what the list of fields does not show, such as a
 * normalizer or an object that is not indexed, and which tags are worth a column.
 */
async function tryOut(
  client: SearchClient,
  search: Search,
  format: JaegerSpanFormat,
  tags: TagsOfBoth,
): Promise<TagsOfBoth | string> {
  const { fields, wanted } = format;
  const columns = new SpanColumns(wanted, tags);
  // Span ids are random, so the lowest are a fair sample.
  const paging = { size: TRIAL_SPANS, sort: ['spanID', ...columns.sort] };
  const page = await searchPage(client, { ...scoredBy(search, columns), fields }, paging).catch(
    (error: unknown) => {
      if (!isUnsortable(error)) throw error;
    },
  );
  if (page === undefined) return 'the server refuses to sort by its fields';
  for (const { _id, _source, sort = [] } of page.hits) {
    const span = tryDecode(format, columns.documentOf(sort));
    if (span !== undefined && !isDeepStrictEqual(span, tryDecode(format, _source))) {
      return `the doc values of document ${_id} differ from it`;
    }
  }
  return columns.usedBy(page.hits.map(({ sort = [] }) => sort));
}
