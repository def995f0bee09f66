import type { LinkOptions } from './call.ts';

/** The options that decide what is read of each span. */
export interface FieldOptions extends Pick<LinkOptions, 'rules'> {
  /** A template from `parseServiceName`, such as `{service.namespace}/{service.name}`. */
  readonly serviceName?: string | undefined;
}

/**
 * What a run needs of each span, beyond what the classic rules need. It is plain JSON, which a store
 * hands to `SpanTags` or `zipkinDatabaseTags`.
 */
export interface SpanFields {
  /** The tags that say whom a span calls. */
  readonly targets: boolean;
  /** The span's name. */
  readonly operation: boolean;
  readonly serviceName?: string | undefined;
}

export function spanFieldsFor({ rules, serviceName }: FieldOptions): SpanFields {
  const isArchitecture = rules === 'architecture';
  return { targets: isArchitecture, operation: isArchitecture, serviceName };
}
