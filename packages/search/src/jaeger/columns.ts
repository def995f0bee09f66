import { anyOf, type Query } from '../client/query.ts';
import type { Columns, Row, Scopes } from '../spans/format.ts';

/** Which of the tags that matter, of a span or of its process, get a column. */
export interface TagColumns {
  /** Keys in the nested list. */
  readonly listed: readonly string[];
  /** Names of tags that are stored as fields. */
  readonly fields: readonly string[];
}

export interface TagsOfBoth {
  readonly span: TagColumns;
  readonly process: TagColumns;
}

export interface ChosenColumns extends TagsOfBoth {
  readonly scopes?: Scopes | undefined;
}

/** What a run needs of a span, beyond what every run does. */
export interface Wanted extends TagsOfBoth {
  readonly name: boolean;
}

const REFERENCES = { path: 'references' };
// After the key that orders the hits.
const [COUNT, TRACE_ID, SPAN_ID, PARENT, START, DURATION, SERVICE, TO_TRACE, TO_SPAN, REST] = [
  1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
];

/**
 * A Jaeger span as sort keys, the only way in which a search gives nested doc values. A key gives
 * one value at most, and none that is too long. So the score counts the references and tags that
 * matter, and a row is the whole span only if it shows just that many.
 */
export class SpanColumns implements Columns {
  readonly sort: readonly unknown[];
  readonly scoring: readonly Query[];
  readonly scopes: Scopes | undefined;

  readonly #chosen: TagsOfBoth;
  readonly #needsName: boolean;

  constructor(wanted: Wanted, chosen: ChosenColumns) {
    this.scopes = chosen.scopes;
    this.#chosen = chosen;
    this.#needsName = wanted.name;
    this.sort = [
      '_score',
      'traceID',
      'spanID',
      'parentSpanID',
      { startTime: { missing: -1 } },
      { duration: { missing: -1 } },
      'process.serviceName',
      { 'references.traceID': { nested: REFERENCES } },
      { 'references.spanID': { nested: REFERENCES } },
      ...tagKeys('', chosen.span),
      ...tagKeys('process.', chosen.process),
      ...(wanted.name ? ['operationName'] : []),
    ];
    this.scoring = [
      countOf('references', { match_all: {} }),
      ...tagCounts('', wanted.span, chosen.span),
      ...tagCounts('process.', wanted.process, chosen.process),
    ];
  }

  documentOf(row: Row): object | undefined {
    const { span, process } = this.#chosen;
    const ofSpan = tagsAt(row, REST, span);
    const ofProcess = tagsAt(row, REST + span.listed.length + span.fields.length, process);
    const hasReference = row[TO_TRACE] !== null && row[TO_SPAN] !== null;
    const shown = Number(hasReference) + ofSpan.tags.length + ofProcess.tags.length;
    const operationName = this.#needsName ? row.at(-1) : undefined;
    if (shown !== row[COUNT] || row[SERVICE] === null || operationName === null) return undefined;
    return {
      traceID: row[TRACE_ID],
      spanID: row[SPAN_ID],
      parentSpanID: row[PARENT],
      startTime: row[START],
      duration: row[DURATION],
      operationName,
      references: hasReference ? [{ traceID: row[TO_TRACE], spanID: row[TO_SPAN] }] : undefined,
      tags: ofSpan.tags,
      tag: ofSpan.tag,
      process: { serviceName: row[SERVICE], tags: ofProcess.tags, tag: ofProcess.tag },
    };
  }

  select(rows: readonly Row[]): Query[] | undefined {
    const traceIds = new Set(rows.map((row) => row[TRACE_ID]));
    const spanIds = new Set(rows.map((row) => row[SPAN_ID]));
    if (traceIds.has(null) || spanIds.has(null)) return undefined;
    return [{ terms: { traceID: [...traceIds] } }, { terms: { spanID: [...spanIds] } }];
  }

  /** The same columns, less those of listed tags that none of `rows` has. */
  usedBy(rows: readonly Row[]): TagsOfBoth {
    const { span, process } = this.#chosen;
    const used = ({ listed, fields }: TagColumns, start: number) => ({
      listed: listed.filter((_, offset) => rows.some((row) => row[start + offset] !== null)),
      fields,
    });
    return {
      span: used(span, REST),
      process: used(process, REST + span.listed.length + span.fields.length),
    };
  }
}

function tagKeys(owner: string, { listed, fields }: TagColumns): object[] {
  const path = `${owner}tags`;
  return [
    ...listed.map((key) => ({ [`${path}.value`]: { nested: { path, filter: keyIs(path, key) } } })),
    ...fields.map((name) => ({ [`${owner}tag.${name}`]: { unmapped_type: 'keyword' } })),
  ];
}

/** One for each wanted tag in the list, and one if a wanted field has a value that no column shows. */
function tagCounts(owner: string, wanted: TagColumns, chosen: TagColumns): Query[] {
  if (wanted.listed.length === 0) return [];
  const path = `${owner}tags`;
  const pathOf = (name: string) => `${owner}tag.${name}`;
  const unseen = [
    { terms: { _ignored: wanted.fields.map(pathOf) } },
    ...wanted.fields
      .filter((name) => !chosen.fields.includes(name))
      .map((name) => ({ exists: { field: pathOf(name) } })),
  ];
  return [
    // A `terms` query of many keys would collect their matches in the whole shard for each request.
    countOf(path, anyOf(wanted.listed.map((key) => keyIs(path, key)))),
    { constant_score: { filter: anyOf(unseen) } },
  ];
}

function keyIs(path: string, key: string): Query {
  return { term: { [`${path}.key`]: key } };
}

function countOf(path: string, filter: Query): Query {
  return { nested: { path, score_mode: 'sum', query: { constant_score: { filter } } } };
}

function tagsAt(row: Row, start: number, { listed, fields }: TagColumns) {
  const tags: { key: string; value: unknown }[] = [];
  let tag: Record<string, unknown> | undefined;
  let column = start;
  for (const key of listed) {
    const value = row[column++];
    if (value !== null) tags.push({ key, value });
  }
  for (const name of fields) {
    const value = row[column++];
    if (value === null) continue;
    tag ??= {};
    tag[name] = value;
  }
  return { tags, tag };
}
