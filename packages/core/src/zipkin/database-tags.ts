import type { SpanFields } from '../span-fields.ts';

/** OpenTelemetry's, OpenTracing's and Brave's. */
export const DATABASE_TAGS: readonly string[] = [
  'db.system.name',
  'db.system',
  'db.type',
  'sql.query',
  'mongodb.command',
  'cassandra.query',
];

/** The tags, any one of which sets `ZipkinSpan.database`. None, unless the run has a use for it. */
export function zipkinDatabaseTags(fields: SpanFields | undefined): readonly string[] {
  return fields?.targets ? DATABASE_TAGS : [];
}
