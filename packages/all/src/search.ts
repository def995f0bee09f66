import type { StoreEntry } from '@jsd/kit';
import type { Variant } from '@jsd/search';

/** None of them loads its client until the server has shown which one it needs. */
async function loadVariants(): Promise<Variant[]> {
  const packages = await Promise.all([
    import('@jsd/elasticsearch7'),
    import('@jsd/elasticsearch8'),
    import('@jsd/elasticsearch9'),
    import('@jsd/opensearch'),
  ]);
  return packages.map(({ variant }) => variant);
}

/** The name only says whether `ES_` or `OS_` settings win; either finds either product. */
export const stores: StoreEntry[] = [
  {
    schema: 'jaeger',
    names: ['elasticsearch'],
    load: async () => (await import('@jsd/search')).jaegerDriver(await loadVariants(), 'ES'),
  },
  {
    schema: 'jaeger',
    names: ['opensearch'],
    load: async () => (await import('@jsd/search')).jaegerDriver(await loadVariants(), 'OS'),
  },
  {
    schema: 'zipkin',
    names: ['elasticsearch', 'opensearch'],
    load: async () => (await import('@jsd/search')).zipkinDriver(await loadVariants()),
  },
];
