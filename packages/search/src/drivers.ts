import type { StoreDriver, StoreEntry } from '@jsd/kit';
import { readConnection } from './client/connection.ts';
import { connectionSettings, type Prefix } from './client/settings.ts';
import type { Variant } from './client/transport.ts';
import { spanIndexSettings } from './indices/settings.ts';
import { type JaegerConfig, jaegerSettings } from './jaeger/settings.ts';
import { openJaeger } from './jaeger/store.ts';
import { type ZipkinConfig, zipkinSettings } from './zipkin/settings.ts';
import { openZipkin } from './zipkin/store.ts';

// A part's spans are held until it is whole, so they die in the old heap.
const HEAP = { churnsBuffers: true, heapGrowthPercent: 60 };

/** Jaeger's schema, on whichever of `variants` fits the server. `prefix` wins over its twin. */
export function jaegerDriver(
  variants: readonly Variant[],
  prefix: Prefix = 'ES',
): StoreDriver<JaegerConfig> {
  return {
    // Each is listed with its twin, so once is enough.
    settings: [...connectionSettings(), jaegerSettings('ES'), spanIndexSettings],
    ...HEAP,
    configure: (settings) => ({
      connection: readConnection(settings, { prefix }),
      ...settings.read(jaegerSettings(prefix)),
      ...settings.read(spanIndexSettings),
    }),
    open: (config, context) => openJaeger(config, variants, context),
  };
}

/** Zipkin's schema, on whichever of `variants` fits the server. */
export function zipkinDriver(variants: readonly Variant[]): StoreDriver<ZipkinConfig> {
  return {
    settings: [...connectionSettings(), zipkinSettings, spanIndexSettings],
    ...HEAP,
    configure(settings) {
      const { hosts, ...rest } = settings.read(zipkinSettings);
      const overrides = { nodes: hosts, nodesSetting: 'ES_HOSTS', zipkinDefaults: true };
      const connection = readConnection(settings, overrides);
      return { ...rest, ...settings.read(spanIndexSettings), connection };
    },
    open: (config, context) => openZipkin(config, variants, context),
  };
}

/** The stores of one variant's own bin. */
export function storesOf(variant: Variant): StoreEntry[] {
  const isOpenSearch = variant.name === 'opensearch';
  // The Helm chart and Zipkin say `elasticsearch` for both products.
  const names = isOpenSearch ? ['opensearch', 'elasticsearch'] : ['elasticsearch'];
  return [
    {
      schema: 'jaeger',
      names,
      load: async () => jaegerDriver([variant], isOpenSearch ? 'OS' : 'ES'),
    },
    { schema: 'zipkin', names, load: async () => zipkinDriver([variant]) },
  ];
}
