import type { Span, Store } from '@jsd/core';
import type { StoreContext } from '@jsd/kit';
import { connect } from '../client/connect.ts';
import { inRangeOrUndated } from '../client/query.ts';
import type { Variant } from '../client/transport.ts';
import { fieldTypes } from '../indices/naming.ts';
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
  const { peerTags } = context;
  const { timeRange, dotReplacement } = config;
  const defaultWindow = timeRange === undefined ? undefined : hoursSince(timeRange, Date.now());
  const client = await connect(config.connection, variants, context);
  const indices = jaegerIndices(config);
  const schema: SpanSchema<Span, JaegerTraits> = {
    ...indices,
    async traitsOf(names, signal) {
      const patterns = ['tags', 'tags.key', ...tagFieldPatterns(peerTags)];
      const fields = await fieldTypes(client, names, patterns, signal);
      const dots = dotReplacement
        ? [dotReplacement]
        : dotReplacements([...fields.keys()], peerTags);
      const isOnly = (field: string, type: string) => fields.get(field)?.join() === type;
      // Before Jaeger 2.8 the kind is in the list, so nearly every span needs it.
      const hasKindField = dots.some((dot) => fields.has(`tag.span${dot}kind`));
      const isSearchable = isOnly('tags', 'nested') && isOnly('tags.key', 'keyword');
      return { dots, canPickByTags: hasKindField && isSearchable };
    },
    format: (traits) => new JaegerSpanFormat(peerTags, traits),
    startedIn({ fromUs, toUs }, { isAlias }) {
      const bounds = {
        gte: Math.floor(fromUs / 1000),
        lt: Math.ceil(toUs / 1000),
        format: 'epoch_millis',
      };
      return isAlias
        ? { range: { startTimeMillis: bounds } }
        : inRangeOrUndated('startTimeMillis', bounds);
    },
    asTraces: (traces) => ({ schema: 'jaeger', traces }),
  };
  return searchStore(client, schema, new JaegerLinks(client, indices), context, defaultWindow);
}
