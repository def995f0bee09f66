// Most of a file is tags that linking never reads. V8 compiles a pattern to code that passes over
// them faster than `skip.ts`. It matches only valid JSON in its common forms, and leaves all else to
// the parser. It sees each byte as one character.

const SPACE = String.raw`[ \t\r\n]*`;
const COLON = `:${SPACE}`;
const COMMA = `,${SPACE}`;
/** A name with an escape, or beyond ASCII, could be a listed one in another spelling. */
const NAME = String.raw`"[ !#-[\]-\x7f]*"`;
const LETTERS = String.raw`[ !#-[\]-\xff]*`;
const TEXT = String.raw`"${LETTERS}(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})${LETTERS}){0,200}"`;
const SCALAR = String.raw`(?:${TEXT}|true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?)`;
/** Jaeger's are scalars, and OTLP's are `{"stringValue":"GET"}`. */
const VALUE = String.raw`(?:\{${SPACE}${NAME}${COLON}${SCALAR}${SPACE}\}|${SCALAR})`;

/** How many levels a match may nest below its list. */
export const UNLISTED_DEPTH = 2;

/** Matches objects of a list whose `key` is not among `keys`, up to the next object or the `]`. */
export function unlistedRun(keys: readonly string[]): RegExp {
  const listed = keys.map((key) => key.replace(/\W/g, '\\$&')).join('|');
  const key = `"key"${COLON}(?!"(?:${listed})")${NAME}`;
  const keyFirst = `${key}(?:${COMMA}${NAME}${COLON}${VALUE}){0,4}`;
  const keyLast = `(?:"(?:value|type)"${COLON}${VALUE}${COMMA}){1,2}${key}`;
  const object = String.raw`\{${SPACE}(?:${keyFirst}|${keyLast})${SPACE}\}`;
  return new RegExp(String.raw`(?:${object}(?:${COMMA}(?=\{)|${SPACE}(?=\]))){1,64}`, 'y');
}
