import { type Span, SpanTags, type Store } from '@jsd/core';
import type { StoreContext } from '@jsd/kit';
import { connect } from '../client/connect.ts';
import type { Variant } from '../client/transport.ts';
import { fieldTypes } from '../indices/catalog.ts';
import type { SpanSchema } from '../spans/source.ts';
import { searchStore } from '../store.ts';
import { hoursSince } from './date-math.ts';
import { dotReplacements, tagFieldPatterns } from './dot-replacement.ts';
import { jaegerIndices } from './indices.ts';
import { JaegerLinks } from './links.ts';
import type { JaegerConfig } from './settings.ts';
import { JaegerSpanFormat, type JaegerTraits } from './span-document.ts';

export async function openJaeger(
  config: JaegerConfig,
  variants: readonly Variant[],
  context: StoreContext,
): Promise<Store> {
  const { peerTags, fields: needs } = context;
  const tags = new SpanTags(peerTags, needs);
  const { timeRange, dotReplacement } = config;
  const defaultWindow = timeRange === undefined ? undefined : hoursSince(timeRange, Date.now());
  const client = await connect(config.connection, variants, context);
  const indices = jaegerIndices(config);
  const schema: SpanSchema<Span, JaegerTraits> = {
    ...indices,
    async traitsOf(names, signal) {
      const patterns = ['tags', 'tags.key', ...tagFieldPatterns(tags)];
      const fields = await fieldTypes(client, names, patterns, signal);
      const dots = dotReplacement
        ? [dotReplacement]
        : dotReplacements([...fields.keys()], [...tags.keys, ...tags.resourceKeys]);
      const isOnly = (field: string, type: string) => fields.get(field)?.join() === type;
      // Before Jaeger 2.8 the kind is in the list, so nearly every span needs it.
      const hasKindField = dots.some((dot) => fields.has(`tag.span${dot}kind`));
      const isSearchable = isOnly('tags', 'nested') && isOnly('tags.key', 'keyword');
      return { dots, canPickByTags: hasKindField && isSearchable };
    },
    format: (traits) => new JaegerSpanFormat(peerTags, traits, needs),
    asTraces: (traces) => ({ schema: 'jaeger', traces }),
  };
  return searchStore(client, schema, new JaegerLinks(client, indices), context, defaultWindow);
}
