import { createZipkinKeyspace, jaegerKeyspace } from '@jsd/testkit';
import { legacyKeyspace } from './legacy-keyspace.ts';

/** For `describe.each`. */
export const SCHEMAS = [
  {
    title: 'Jaeger',
    create: jaegerKeyspace,
    spans: 'traces',
    links: 'dependencies_v2',
  },
  {
    title: 'Zipkin',
    create: createZipkinKeyspace,
    spans: 'span',
    links: 'dependency',
  },
  {
    title: 'legacy Zipkin',
    create: legacyKeyspace,
    spans: 'traces',
    links: 'dependencies',
  },
] as const;
