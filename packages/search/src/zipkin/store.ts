import type { Store, ZipkinSpan } from '@jsd/core';
import type { StoreContext } from '@jsd/kit';
import { connect } from '../client/connect.ts';
import type { Variant } from '../client/transport.ts';
import { fieldCapabilities } from '../indices/catalog.ts';
import type { SpanSchema } from '../spans/source.ts';
import { searchStore } from '../store.ts';
import { zipkinIndices } from './indices.ts';
import { ZipkinLinks } from './links.ts';
import type { ZipkinConfig } from './settings.ts';
import { areSmall } from './small-documents.ts';
import { ID, type ZipkinTraits, zipkinSpanFormat } from './span-document.ts';

export async function openZipkin(
  config: ZipkinConfig,
  variants: readonly Variant[],
  context: StoreContext,
): Promise<Store> {
  const client = await connect(config.connection, variants, context);
  const indices = zipkinIndices(config);
  const schema: SpanSchema<ZipkinSpan, ZipkinTraits> = {
    ...indices,
    async traitsOf(names, signal) {
      // A Zipkin that is not strict analyses the id into itself and its low half. An index that
      // was made without Zipkin's template has text too, but with a keyword beneath it.
      const fields = await fieldCapabilities(client, names, [`${ID}*`], signal);
      const types = (fields.get(ID) ?? []).map(({ type }) => type);
      const isAnalysed = types.includes('text') && !fields.has(`${ID}.keyword`);
      if (isAnalysed) return { grouping: types.includes('keyword') ? 'low' : 'low-indexed' };
      return { grouping: config.strict ? 'whole' : 'low' };
    },
    quicken: async (traits, search) => ({
      ...traits,
      fetchesWhole: await areSmall(client, search),
    }),
    format: (traits) => zipkinSpanFormat(traits, context.fields),
    asTraces: (traces) => ({ schema: 'zipkin', traces }),
  };
  return searchStore(client, schema, new ZipkinLinks(client, indices, config.index), context);
}
