// Not `"a" "b"` or `"a","b"`, where the first quote closes before the end.
const QUOTED = /^(["'])(?!(?:(?!\1).)*\1[\s,])(.*)\1$/s;
const WORD = /([^\s"'=]*=)?(["'])(.*?)\2(?=\s|$)|\S+/gs;

/**
 * Removes the spaces and quotes around a whole value. `docker --env-file` and some templates pass
 * on the quotes that a shell would have removed.
 */
export function unquote(text: string): string {
  return text.trim().replace(QUOTED, '$2').trim();
}

/**
 * Splits at spaces. Quotes group only around a whole word, or the value of a `name=`: the Spark
 * jobs' entrypoints did not interpret quotes at all, so one inside a password has to stay.
 */
export function splitWords(text: string): string[] {
  return [...text.matchAll(WORD)].map(([word, name = '', quote, quoted]) =>
    quote === undefined ? word : `${name}${quoted}`,
  );
}
