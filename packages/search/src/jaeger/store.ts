import { type Span, SpanTags, type Store } from '@jsd/core';
import type { StoreContext } from '@jsd/kit';
import { connect } from '../client/connect.ts';
import type { Variant } from '../client/transport.ts';
import { fieldCapabilities } from '../indices/catalog.ts';
import type { SpanSchema } from '../spans/source.ts';
import { searchStore } from '../store.ts';
import { chooseColumns } from './choose-columns.ts';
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
  const format = (traits: JaegerTraits) => new JaegerSpanFormat(peerTags, traits, needs);
  const schema: SpanSchema<Span, JaegerTraits> = {
    ...indices,
    async traitsOf(names, signal) {
      if (dotReplacement) return { dots: [dotReplacement] };
      const fields = await fieldCapabilities(client, names, tagFieldPatterns(tags), signal);
      return { dots: dotReplacements([...fields.keys()], [...tags.keys, ...tags.resourceKeys]) };
    },
    async quicken(traits, search, holders) {
      if (config.readsSource) return traits;
      const { columns, unfit } = await chooseColumns(client, search, holders, format(traits));
      for (const [index, reason] of unfit) {
        context.log.debug(`${index} is read from _source, which is slower: ${reason}.`);
      }
      return { ...traits, columns };
    },
    format,
    asTraces: (traces) => ({ schema: 'jaeger', traces }),
  };
  return searchStore(client, schema, new JaegerLinks(client, indices), context, defaultWindow);
}
