import { inside, notOutside } from '../client/query.ts';
import { DateLayout } from '../indices/date-layout.ts';
import type { Naming, SpanIndices } from '../indices/naming.ts';
import type { ZipkinConfig } from './settings.ts';

const STEM = '-span-';

export function zipkinIndices(config: ZipkinConfig): SpanIndices {
  const { index, separator, spanAlias: alias, remotes = [] } = config;
  const naming = (between: string): Naming => ({
    start: index + STEM,
    layouts: [DateLayout.daily(between)],
    alias,
  });
  return {
    // To zipkin-dependencies an empty separator is the default one; to the server it is none.
    namings: separator === '' ? [naming('-'), naming('')] : [naming(separator)],
    remotes,
    stem: STEM,
    startedIn: ({ fromUs, toUs }) => inside('timestamp', { gte: fromUs, lt: toUs }),
    // Zipkin allows a span with no time, which still belongs to its trace.
    readWith: ({ fromUs, toUs }) => notOutside('timestamp', { gte: fromUs, lt: toUs }),
    isForSpans: (name) => /-spans?(-|$)/.test(name) && !name.includes('jaeger-span'),
    settingsFor(name) {
      if (name.separator === undefined) return undefined;
      const isSought = name.separator === separator || name.separator === (separator || '-');
      return [
        ...(name.prefix === index ? [] : [`ES_INDEX=${name.prefix}`]),
        ...(isSought ? [] : [`ES_DATE_SEPARATOR=${name.separator || '""'}`]),
        ...(alias === undefined ? [] : ['JSD_ES_SPAN_READ_ALIAS=""']),
      ];
    },
  };
}
