import { SeededDay } from '@jsd/testkit';
import { SHAPES, type Shape, toDocument } from './jaeger-documents.ts';
import { spansOf } from './traces.ts';

type Document = ReturnType<typeof toDocument>;

const LONG = 'x'.repeat(300);
const SPOILED_ONE_IN = 7;

export const MESSY_DAY = new SeededDay({ day: '2026-01-15', spans: 600, unanswered: 0.2 });

function withTag(document: Document, { asFields, dot = '@' }: Shape, key: string, value: unknown) {
  return asFields === 'all'
    ? { ...document, tag: { ...document.tag, [key.replaceAll('.', dot)]: value } }
    : { ...document, tags: [...document.tags, { key, value }] };
}

const reference = ({ traceID, spanID }: Document) => ({ refType: 'CHILD_OF', traceID, spanID });

/** What real spans have that a single doc value for each field does not show, or shows otherwise. */
const FLAWS: readonly ((document: Document, shape: Shape, earlier: Document) => unknown[])[] = [
  (it, _, earlier) => [{ ...it, references: [...it.references, reference(earlier)] }],
  (it, _, earlier) => [{ ...it, references: [reference(earlier)] }],
  (it) => [{ ...it, references: [...it.references, ...it.references] }],
  (it, shape) => [withTag(withTag(it, shape, 'peer.service', 'zeta'), shape, 'peer.service', 'a')],
  (it, shape) => [withTag(withTag(it, shape, 'error', false), shape, 'error', true)],
  (it, shape) => [withTag(it, shape, 'peer.service', LONG)],
  (it, shape) => [withTag(it, shape, 'peer.service', 7)],
  (it, shape) => [withTag(it, shape, 'otel.status_code', 'ERROR')],
  (it, shape) => [withTag(it, shape, 'url.full', `https://vendor.example/${LONG}`)],
  (it, shape) => [it, withTag({ ...it, operationName: LONG }, shape, 'span.kind', 'server')],
  (it) => [{ ...it, process: { ...it.process, serviceName: LONG } }],
  (it) => [
    { ...it, process: { ...it.process, tags: [{ key: 'service.namespace', value: LONG }] } },
  ],
  (it) => [{ ...it, duration: undefined }, it],
  (it) => [{ ...it, spanID: 'nope' }],
  (it) => [{ ...it, startTime: undefined }],
];

/** A seeded day in which the shapes take turns, and every few spans have one of the flaws. */
export function messyDocuments(shapes: readonly Shape[]): unknown[] {
  const spans = spansOf(MESSY_DAY);
  return spans.flatMap((span, position) => {
    const shape = shapes[position % shapes.length] ?? SHAPES['2.20'];
    const document = toDocument(span, shape);
    const flaw = FLAWS[(position / SPOILED_ONE_IN) % FLAWS.length];
    return flaw?.(document, shape, toDocument(spans[position - 2] ?? span, shape)) ?? [document];
  });
}
