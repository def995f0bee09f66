import { StoreError } from '@jsd/core';
import { proxyHint, refusal, SearchError } from './errors.ts';
import { faultIn, type Network, type Reply, type SearchNode } from './network.ts';
import type { Server, Variant, VariantName } from './transport.ts';

// Any account may count in indices that do not exist, and even a refusal shows who refused.
const HARMLESS_PATH = '/jsd-no-such-index-*/_count';

interface Welcome {
  readonly version?: { readonly number?: unknown; readonly distribution?: unknown };
  readonly tagline?: unknown;
}

/** Works out what answers at `node`, also for an account that has no right on the cluster. */
export async function detectServer(
  network: Network,
  node: SearchNode,
  signal: AbortSignal | undefined,
  limitMs?: number,
): Promise<Server> {
  const { config } = network;
  const failure = (reply: Reply) => {
    const error = refusal(`Connecting to ${node.url}`, reply.status, faultIn(reply), config);
    error.message = [error.message, ...proxyHint(node.url, config)].join(' ');
    return error;
  };
  const get = async (path: string, accept = 'application/json') => {
    const request = { method: 'GET', path, headers: { accept } } as const;
    const reply = await network.exchange(node, request, signal, limitMs);
    if ([401, 407, 429, 502, 503, 504].includes(reply.status)) throw failure(reply);
    return reply;
  };

  const { version, tagline } = ((await get('/')).body ?? {}) as Welcome;
  if (typeof version?.number === 'string') {
    const isOpenSearch = version.distribution === 'opensearch' || /opensearch/i.test(`${tagline}`);
    return { product: isOpenSearch ? 'OpenSearch' : 'Elasticsearch', version: version.number };
  }

  const reply = await get(HARMLESS_PATH);
  if (reply.headers['x-elastic-product'] === 'Elasticsearch') {
    // From 8, a server answers in the media type of its own major version and the one before.
    for (const major of ['9', '8']) {
      const mediaType = `application/vnd.elasticsearch+json;compatible-with=${major}`;
      const { headers } = await get(HARMLESS_PATH, mediaType);
      if (headers['content-type'] === mediaType)
        return { product: 'Elasticsearch', version: major };
    }
    return { product: 'Elasticsearch', version: '7' };
  }
  const fault = faultIn(reply);
  if (typeof fault === 'object' || (reply.body as { _shards?: unknown } | null)?._shards) {
    const isOpenSearch =
      'x-opensearch-version' in reply.headers || /no permissions for/.test(JSON.stringify(fault));
    return { product: isOpenSearch ? 'OpenSearch' : 'unknown', version: '' };
  }
  if (reply.status === 403) throw failure(reply);
  const sentences = [
    `What answers at ${node.url} is neither Elasticsearch nor OpenSearch (HTTP ${reply.status}).`,
    `Check the scheme, port and path in ${config.nodesSetting}.`,
    ...proxyHint(node.url, config),
  ];
  throw new SearchError(sentences.join(' '), { status: reply.status, transient: false });
}

export function describeServer({ product, version }: Server): string {
  return product === 'unknown' ? 'OpenSearch or Elasticsearch' : `${product} ${version}`.trim();
}

/** The best of `variants` for the server. If none fits, the error names the one that would. */
export function chooseVariant(server: Server, url: string, variants: readonly Variant[]): Variant {
  const names = variantsFor(server);
  const [variant] = names.flatMap((name) => variants.filter((each) => each.name === name));
  if (variant !== undefined) return variant;
  const [wanted] = names;
  const remedy = wanted
    ? `Use the ${wanted} variant (the jsd-${wanted} bin, or the image tag ending in -${wanted}), or jsd, which finds it.`
    : 'jsd needs Elasticsearch 7 or later, or OpenSearch.';
  const held = variants.map(({ name }) => name).join(' or ');
  throw new StoreError(
    `The server at ${url} is ${describeServer(server)}, which the ${held} variant cannot read. ${remedy}`,
  );
}

function variantsFor({ product, version }: Server): VariantName[] {
  if (product === 'OpenSearch') return ['opensearch'];
  if (product === 'unknown') return ['opensearch', 'elasticsearch7'];
  const [major = 0, minor = 17] = version.split('.').map(Number);
  if (major >= 9) return ['elasticsearch9'];
  if (major === 8) return ['elasticsearch8'];
  if (major < 7) return [];
  // Elastic's clients refuse the open-source builds up to 7.10, from which OpenSearch descends.
  if (minor < 12) return ['opensearch', 'elasticsearch7'];
  return minor < 17 ? ['elasticsearch7'] : ['elasticsearch7', 'elasticsearch8'];
}
