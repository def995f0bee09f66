import { type Span, SpanTags, spanFieldsFor, Tally, windowOfDays } from '@jsd/core';
import { DAY, span, tracesOf } from './jaeger-spans.ts';

export const ARCHITECTURE = { rules: 'architecture' } as const;

const READER = new SpanTags(['peer.service'], spanFieldsFor(ARCHITECTURE));

/** A span as a store would give it. `head` is `ID SERVICE KIND PARENT`, and `-` stands for none. */
export function tagged(head: string, tags = {}, fields = {}, reader = READER): Span {
  const [id, service, kind, parentId] = head
    .split(' ')
    .map((word) => (word === '-' ? undefined : word));
  reader.reset();
  for (const [key, value] of Object.entries(tags)) reader.add(key, value);
  const { error, peer } = reader;
  const target = reader.targetOf(kind, tags.name);
  return span({ id, service, kind, parentId, error, peer, target, ...fields });
}

export function tallyOf(traces, options = {}, schema = 'jaeger') {
  const tally = new Tally({ window: windowOfDays(DAY), byDay: true, ...ARCHITECTURE, ...options });
  tally.add({ schema, traces, skipped: { count: 0, examples: [] } });
  return tally;
}

export const graphOf = (spans, options) => tallyOf(tracesOf(spans), options).day(DAY).graph;

export const brief = ({ parent, child, callCount, errorCount, inferredCount }) =>
  `${parent}>${child} ${callCount}${errorCount ? ` errors ${errorCount}` : ''}${inferredCount ? ` inferred ${inferredCount}` : ''}`;
