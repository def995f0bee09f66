import type { UtcDay } from '@jsd/core';
import { datedName, datedPatterns, type Naming, type SpanIndices } from '../indices/naming.ts';
import type { ZipkinConfig } from './settings.ts';

const STEM = '-span-';

export interface ZipkinNaming extends Naming {
  links(day: UtcDay): string;
}

export function zipkinIndices({ index, separator }: ZipkinConfig): SpanIndices<ZipkinNaming> {
  const naming = (between: string): ZipkinNaming => ({
    isAlias: false,
    spans: (window) => datedPatterns(index + STEM, between, window),
    links: (day) => datedName(`${index}-dependency-`, between, day),
  });
  return {
    // To zipkin-dependencies an empty separator is the default one; to the server it is none.
    namings: separator === '' ? [naming('-'), naming('')] : [naming(separator)],
    stem: STEM,
    settingsFor(name) {
      if (name.separator === undefined || name.prefix.endsWith('jaeger')) return undefined;
      const isSought = name.separator === separator || name.separator === (separator || '-');
      return [
        ...(name.prefix === index ? [] : [`ES_INDEX=${name.prefix}`]),
        ...(isSought ? [] : [`ES_DATE_SEPARATOR=${name.separator || '""'}`]),
      ];
    },
  };
}
