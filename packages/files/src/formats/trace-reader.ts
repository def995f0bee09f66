import { decodeZipkinSpanOfAnyVersion, InputError, SpanTags } from '@jsd/core';
import { hexOf } from '../id.ts';
import { isObject, type JsonObject, type Shape } from '../json/shape.ts';
import type { Place, SplitterListener } from '../json/splitter.ts';
import { MAX_EXAMPLES, type Problem, Refusal } from '../problem.ts';
import type { TableWriter } from '../table/table-writer.ts';
import { excerpt } from './fields.ts';
import { decodeJaegerSpan, serviceOfProcess } from './jaeger.ts';
import { decodeOtlpSpan, serviceOfResource } from './otlp.ts';
import {
  OTHER_SIGNALS,
  REPLY_KEYS,
  RESOURCE_KEYS,
  SCOPE_KEYS,
  type Shapes,
  SPLIT_KEYS,
  shapesFor,
} from './shapes.ts';

/** What OTLP spans wait for, where Jaeger's wait for a process id. */
const THE_RESOURCE = '';

/**
 * Tells the formats apart by the shape of each object, and writes their spans to the table.
 * An object is heard after those inside it, so a trace or resource names the spans just before it.
 */
export class TraceReader implements SplitterListener {
  spans = 0;
  skipped = 0;
  readonly skippedExamples: Problem[] = [];

  readonly #table: TableWriter;
  readonly #tags: SpanTags;
  readonly #shapes: Shapes;

  constructor(table: TableWriter, peerTags: readonly string[]) {
    this.#table = table;
    this.#tags = new SpanTags(peerTags);
    this.#shapes = shapesFor(this.#tags.keys);
  }

  shapeUnder(under: string | undefined): Shape {
    return under === 'spans' ? this.#shapes.span : this.#shapes.outer;
  }

  object(object: JsonObject, place: Place): void {
    if (place.under === 'spans') this.#span(object, place);
    else if (SCOPE_KEYS.includes(place.under ?? '')) refuseUnsplit(object, place);
    else if (isResource(object, place)) this.#resource(object, place);
    else if ('spans' in object) this.#jaegerTrace(object, place);
    else if (isBareSpan(object)) this.#bareSpan(object, place);
    else refuseAllButReplies(object, place);
  }

  #span(object: JsonObject, place: Place): void {
    this.#skipIfUndecodable(place, () => {
      const isJaeger = 'spanID' in object || 'traceID' in object;
      const span = (isJaeger ? decodeJaegerSpan : decodeOtlpSpan)(object, this.#tags);
      refuseGarbled(span.peer, place);
      const service = refuseGarbled(serviceOfProcess(object.process), place);
      if (service !== undefined) this.#table.addJaeger(span, service);
      else this.#table.addUnnamed(span, isJaeger ? processIdOf(object) : THE_RESOURCE);
    });
  }

  #bareSpan(object: JsonObject, place: Place): void {
    if (isObject(object.process)) {
      this.#span(object, place);
    } else if ('spanID' in object || 'spanId' in object) {
      throw withoutService(place);
    } else {
      this.#skipIfUndecodable(place, () => this.#zipkinSpan(object, place));
    }
  }

  #zipkinSpan(object: JsonObject, place: Place): void {
    for (const span of decodeZipkinSpanOfAnyVersion(withHexIds(object))) {
      refuseGarbled(span.local?.serviceName, place);
      refuseGarbled(span.remote?.serviceName, place);
      this.#table.addZipkin(span);
    }
  }

  #resource(object: JsonObject, place: Place): void {
    refuseUnsplit(object, place);
    const service = refuseGarbled(serviceOfResource(object.resource), place);
    this.#table.nameServices(() => service);
  }

  #jaegerTrace(object: JsonObject, place: Place): void {
    refuseUnsplit(object, place);
    const { processes } = object;
    this.#table.nameServices((processId, count) => {
      if (processId === THE_RESOURCE) throw withoutService(place);
      const process = isObject(processes) ? processes[processId] : undefined;
      const service = refuseGarbled(serviceOfProcess(process), place);
      if (service === undefined)
        this.#skip(`the trace has no process ${excerpt(processId)}`, place, count);
      return service;
    });
  }

  #skipIfUndecodable(place: Place, decode: () => void): void {
    this.spans++;
    try {
      decode();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#skip(error.message, place, 1);
    }
  }

  #skip(text: string, { position }: Place, count: number): void {
    this.skipped += count;
    if (this.skippedExamples.length < MAX_EXAMPLES) {
      this.skippedExamples.push({ text, position });
    }
  }
}

function isResource(object: JsonObject, { under = '' }: Place): boolean {
  return RESOURCE_KEYS.includes(under) || SCOPE_KEYS.some((key) => key in object);
}

function isBareSpan(object: JsonObject): boolean {
  return (
    'traceId' in object ||
    'spanID' in object ||
    'localEndpoint' in object ||
    'binaryAnnotations' in object
  );
}

function processIdOf({ processID }: JsonObject): string {
  if (typeof processID === 'string' && processID !== THE_RESOURCE) return processID;
  throw new InputError('it has no processID');
}

function withHexIds(span: JsonObject): JsonObject {
  const traceId = hexOf(span.traceId);
  if (traceId === span.traceId) return span;
  return { ...span, traceId, id: hexOf(span.id), parentId: hexOf(span.parentId) };
}

/** What should have been a list of spans would otherwise pass for an empty one. */
function refuseUnsplit(object: JsonObject, { position }: Place): void {
  for (const key of SPLIT_KEYS) {
    if ((object[key] ?? null) === null) continue;
    throw new Refusal({ text: `"${key}" is ${excerpt(object[key])}, not a list.`, position });
  }
}

function refuseAllButReplies(object: JsonObject, place: Place): void {
  const { position } = place;
  const failure = object.error ?? (Array.isArray(object.errors) ? object.errors[0] : undefined);
  const hasAny = (keys: readonly string[]) => keys.some((key) => key in object);
  if (isObject(failure) || (failure && hasAny(REPLY_KEYS))) {
    const text = `the server's reply holds an error, so traces are missing: ${excerpt(failure, 200)}.`;
    throw new Refusal({ text, position });
  }
  if (place.isEmpty || hasAny(REPLY_KEYS) || hasAny(OTHER_SIGNALS)) {
    refuseUnsplit(object, place);
    return;
  }
  const text =
    'callCount' in object
      ? 'this is a link of a finished graph, not a trace. "jsd diff" reads saved graphs.'
      : 'this object is not Jaeger, OTLP or Zipkin trace JSON: it is no span, and holds none.';
  throw new Refusal({ text, position });
}

function withoutService({ position }: Place): Refusal {
  return new Refusal({
    text: 'spans were taken out of the trace or resource that names their service. Give jsd whole Jaeger traces or OTLP resourceSpans.',
    position,
  });
}

/** Stray bytes in other values do no harm, but in a name they would make another service. */
function refuseGarbled<T extends string | undefined>(name: T, { isUtf8, position }: Place): T {
  if (isUtf8 || !name?.includes('\ufffd')) return name;
  throw new Refusal({
    text: `the name ${excerpt(name)} is not in UTF-8. Save the file as UTF-8 or UTF-16.`,
    position,
  });
}
