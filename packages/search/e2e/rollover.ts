import type { Search, SeededSpan } from '@jsd/testkit';
import { ensureIndex, ONE_SHARD } from './indices.ts';
import { SPAN_MAPPINGS } from './jaeger-documents.ts';
import { type JaegerStore, loadSpans } from './jaeger-store.ts';

/** An index that is made with these settings gets no live copy. */
export const UNASSIGNED = { ...ONE_SHARD, 'routing.allocation.require._name': 'no-such-node' };

/** Lays a store out as jaeger-es-rollover does: numbered indices behind a read and a write alias. */
export async function withRollover(server: Search, store: JaegerStore) {
  const name = (rest: string) => `${store.prefix}-jaeger-${rest}`;
  const bodyOf = (kind: string, settings: object, aliases = {}) => ({
    settings,
    mappings: kind === 'span' ? SPAN_MAPPINGS : {},
    aliases: { [name(`${kind}-read`)]: {}, ...aliases },
  });
  for (const kind of ['span', 'dependencies']) {
    const body = bodyOf(kind, ONE_SHARD, { [name(`${kind}-write`)]: {} });
    await ensureIndex(server, name(`${kind}-000001`), body);
  }
  return {
    ...store,
    name,
    env: { ...store.env, ES_USE_ALIASES: 'true' },
    async load(spans: readonly SeededSpan[]) {
      const [index] = Object.keys(
        await server.request<object>('GET', `/_alias/${name('span-write')}`),
      );
      await loadSpans(server, spans, () => `${index}`);
    },
    rollOver: (kind = 'span') =>
      server.request('POST', `/${name(`${kind}-write`)}/_rollover`, bodyOf(kind, ONE_SHARD)),
    /** Adds an index older than all others, which has no live copy. */
    addUnassigned: (kind = 'span', suffix = '000000') =>
      ensureIndex(
        server,
        `${name(`${kind}-${suffix}`)}?wait_for_active_shards=0`,
        bodyOf(kind, UNASSIGNED),
      ),
    closeIndex: (rest: string) => server.request('POST', `/${name(rest)}/_close`),
    takeOutOfAlias: (number: string) =>
      server.request('DELETE', `/${name(`span-${number}`)}/_alias/${name('span-read')}`),
  };
}
