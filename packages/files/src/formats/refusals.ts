import { isObject, type JsonObject } from '../json/shape.ts';
import type { Place } from '../json/splitter.ts';
import { Refusal } from '../problem.ts';
import { countIn, excerpt } from './fields.ts';
import { OTHER_SIGNALS, REPLY_KEYS, SPLIT_KEYS } from './shapes.ts';

/** For an object that should hold spans. Those in a form that we do not know must not pass as none. */
export function refuseUnread(object: JsonObject, { position, hidesObjects }: Place): void {
  let isSplit = false;
  for (const key in object) {
    if (!SPLIT_KEYS.includes(key)) continue;
    isSplit = true;
    if (object[key] === null) continue;
    throw new Refusal({ text: `"${key}" is ${excerpt(object[key])}, not a list.`, position });
  }
  if (hidesObjects && !isSplit) {
    const text =
      'this object has no "scopeSpans" or "spans", but objects under a name that jsd does not know.';
    throw new Refusal({ text, position });
  }
}

/** For an object that is no span, trace or resource. */
export function refuseAllButReplies(object: JsonObject, place: Place): void {
  const { position } = place;
  const hasAny = (keys: readonly string[]) => keys.some((key) => key in object);
  const failure = failureIn(object);
  if (isObject(failure) || (failure && hasAny(REPLY_KEYS))) {
    const text = `the server's reply holds an error, so traces are missing: ${excerpt(failure, 200)}.`;
    throw new Refusal({ text, position });
  }
  if (hasAny(REPLY_KEYS)) {
    refuseUnread(object, place);
    return;
  }
  if (place.isEmpty || hasAny(OTHER_SIGNALS)) return;
  const text =
    'callCount' in object
      ? 'this is a link of a finished graph, not a trace. "jsd diff" reads saved graphs.'
      : 'this object is not Jaeger, OTLP or Zipkin trace JSON: it is no span, and holds none.';
  throw new Refusal({ text, position });
}

export function withoutService({ position }: Place): Refusal {
  return new Refusal({
    text: 'spans were taken out of the trace or resource that names their service. Give jsd whole Jaeger traces or OTLP resourceSpans.',
    position,
  });
}

export function unknownSpan({ position }: Place): Refusal {
  return new Refusal({
    text: 'this is a span in a form that jsd does not know. Export the traces as OTLP, Jaeger or Zipkin JSON.',
    position,
  });
}

/** Stray bytes in other values do no harm, but in a name they would make another service. */
export function refuseGarbled<T extends string | undefined>(name: T, place: Place): T {
  if (place.isUtf8 || !name?.includes('\ufffd')) return name;
  throw new Refusal({
    text: `the name ${excerpt(name)} is not in UTF-8. Save the file as UTF-8 or UTF-16.`,
    position: place.position,
  });
}

function failureIn({ error, errors, timedOut, _shards: shards }: JsonObject): unknown {
  if (timedOut === true) return 'the search timed out';
  if (isObject(shards) && countIn(shards.failed) > 0) return 'the search failed on some shards';
  return error ?? (Array.isArray(errors) ? errors[0] : undefined);
}
