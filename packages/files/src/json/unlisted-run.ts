// Most of a file is tags that linking never reads. V8 compiles a pattern to code that passes over
// them faster than `skip.ts`. It matches only valid JSON in its most common form, and leaves all
// else to the parser.

const TEXT = String.raw`"[ !#-[\]-\x7f]*"`;
const SCALAR = String.raw`(?:${TEXT}|true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?)`;
/** Jaeger's are scalars, and OTLP's are `{"stringValue":"GET"}`. */
const VALUE = String.raw`(?:${SCALAR}|\{${TEXT}:${SCALAR}\})`;

/** How many levels a match may nest below its list. */
export const UNLISTED_DEPTH = 2;

/** Matches objects of a list that start with a `key` not among `keys`, up to the next or the `]`. */
export function unlistedRun(keys: readonly string[]): RegExp {
  const listed = keys.map((key) => key.replace(/\W/g, '\\$&')).join('|');
  const object = String.raw`\{"key":(?!"(?:${listed})")${TEXT}(?:,${TEXT}:${VALUE}){0,4}\}`;
  return new RegExp(String.raw`(?:${object}(?:,(?=\{)|(?=\]))){1,64}`, 'y');
}
