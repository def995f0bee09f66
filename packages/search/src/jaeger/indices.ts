import { dayOf, type TimeWindow } from '@jsd/core';
import type { Destination } from '../check.ts';
import { datedName, datedPatterns, type Naming, type SpanIndices } from '../indices/naming.ts';
import type { JaegerConfig } from './settings.ts';

const STEM = 'jaeger-span-';

export interface JaegerNaming extends Naming {
  /** The names or patterns under which Jaeger seeks the links of `window`. */
  links(window: TimeWindow): string[];
  linksAt(hourUs: number): Destination;
}

export function jaegerIndices(config: JaegerConfig): SpanIndices<JaegerNaming> {
  const { indexPrefix = '', separator, useAliases, spanAlias } = config;
  const setting = config.connection.prefix;
  const bare = indexPrefix.replace(/[-:]$/, '');
  const usual = bare && `${bare}-`;
  const older = [
    // Jaeger once added a dash to a prefix that had one, as the Spark job always does.
    ...(indexPrefix.endsWith('-') ? [naming(config, `${indexPrefix}-`, `${indexPrefix}-`)] : []),
    // No server from 7 on lets a new index have a colon in its name, so links take the dash.
    ...(bare ? [naming(config, `${bare}:`, usual)] : []),
  ];
  return {
    namings: [naming(config, usual, usual), ...(spanAlias === undefined ? older : [])],
    stem: STEM,
    settingsFor(name) {
      const isAlias = name.separator === undefined;
      if (!/^$|[-:]$/.test(name.prefix)) return undefined;
      const wanted = name.prefix.slice(0, -1);
      return [
        ...(wanted === bare ? [] : [`${setting}_INDEX_PREFIX=${wanted || '""'}`]),
        ...(isAlias === useAliases ? [] : [`${setting}_USE_ALIASES=${isAlias}`]),
        ...(isAlias || name.separator === separator
          ? []
          : [`${setting}_INDEX_DATE_SEPARATOR=${name.separator || '""'}`]),
        ...(spanAlias === undefined ? [] : ['JSD_ES_SPAN_READ_ALIAS=""']),
      ];
    },
    settingsForAlias: (alias) => [`JSD_ES_SPAN_READ_ALIAS=${alias}`],
  };
}

function naming(config: JaegerConfig, spanPrefix: string, linkPrefix: string): JaegerNaming {
  const { separator, useAliases, linksRollover } = config;
  const [spans, links] = [`${spanPrefix}${STEM}`, `${linkPrefix}jaeger-dependencies-`];
  const spanAlias = config.spanAlias ?? (useAliases ? `${spans}read` : undefined);
  const hasLinkAliases =
    useAliases || (config.linksReadAlias ?? config.linksWriteAlias) !== undefined;
  const readAlias = config.linksReadAlias ?? `${links}read`;
  const writeAlias = config.linksWriteAlias ?? `${links}write`;
  return {
    isAlias: spanAlias !== undefined,
    spans: (window) => (spanAlias ? [spanAlias] : datedPatterns(spans, separator, window)),
    links: (window) => (hasLinkAliases ? [readAlias] : datedPatterns(links, separator, window)),
    linksAt(hourUs) {
      if (hasLinkAliases) return { index: writeAlias, ifNoAlias: noAlias(writeAlias) };
      const hour = new Date(hourUs / 1000).toISOString().slice(11, 13);
      const suffix = linksRollover === 'hour' ? separator + hour : '';
      return { index: datedName(links, separator, dayOf(hourUs)) + suffix };
    },
  };
}

function noAlias(alias: string): string {
  return (
    `There is no alias ${alias}. Create it with jaeger-es-rollover init, ` +
    'or set JSD_ES_DEPENDENCIES_WRITE_ALIAS to the one that Jaeger uses.'
  );
}
