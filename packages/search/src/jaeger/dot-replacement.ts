import type { SpanTags } from '@jsd/core';

const USUAL = '@';
const KIND = 'span.kind';

/** The patterns of the fields that `dotReplacements` needs to see. */
export function tagFieldPatterns({ keys, resourceKeys }: SpanTags): string[] {
  const wild = (key: string) => key.split('.').join('*');
  return [
    ...keys.map((key) => `tag.${wild(key)}`),
    ...resourceKeys.map((key) => `process.tag.${wild(key)}`),
  ];
}

/**
 * What Jaeger put in place of dots, judged by the mapped fields. Only the kind is trusted, if it is
 * there: `peer_service` may well be a tag of its own. There are several if the setting has changed.
 */
export function dotReplacements(fields: readonly string[], otherKeys: readonly string[]): string[] {
  const found = (keys: readonly string[]) => {
    const all = keys.flatMap((key) => fields.flatMap((field) => replacementIn(field, key) ?? []));
    // `span@parent@kind` is another tag, not the kind with `@parent@` for its dot.
    const symbols = all.filter((dot) => !/[a-z0-9]/i.test(dot));
    return symbols.length > 0 ? symbols : all.filter((dot) => !dot.includes(USUAL));
  };
  const byKind = found([KIND]);
  return [...new Set([USUAL, ...(byKind.length > 0 ? byKind : found(otherKeys))])];
}

function replacementIn(field: string, key: string): string | undefined {
  const words = key.split('.');
  const name = field.replace(/^(process\.)?tag\./, '');
  const length = (name.length - words.join('').length) / (words.length - 1);
  const start = words[0]?.length ?? 0;
  const dot = name.slice(start, start + length);
  return dot !== '' && words.length > 1 && words.join(dot) === name ? dot : undefined;
}
