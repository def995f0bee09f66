import type { ConnectionConfig } from './connection.ts';
import type { Network, SearchNode } from './network.ts';

const NODES_PATH = '/_nodes/http?filter_path=nodes.*.roles,nodes.*.http.publish_address';

export interface NodesReply {
  readonly nodes?: Readonly<
    Record<string, { roles?: readonly string[]; http?: { publish_address?: string } }>
  >;
}

/** The URLs of the cluster's nodes in the wanted role; none if the account may not ask. */
export async function discoverNodes(
  network: Network,
  seed: SearchNode,
  signal: AbortSignal | undefined,
): Promise<string[]> {
  const request = { method: 'GET', path: NODES_PATH, headers: {} } as const;
  const { body } = await network.exchange(seed, request, signal);
  return nodeUrls((body ?? {}) as NodesReply, network.config);
}

export function nodeUrls(
  { nodes = {} }: NodesReply,
  { discover, tls }: Pick<ConnectionConfig, 'discover' | 'tls'>,
): string[] {
  return Object.values(nodes).flatMap(({ roles = [], http }) => {
    const isWanted =
      discover === 'data'
        ? roles.some((role) => role.startsWith('data'))
        : !roles.some((role) => /^(data|master|cluster_manager|ingest)/.test(role));
    // `ip:port`, or `name/ip:port`. Only the name can match a certificate.
    const [, name, ip, port] = /^(?:(.*)\/)?(.+):(\d+)$/.exec(http?.publish_address ?? '') ?? [];
    return isWanted && port ? [`${tls ? 'https' : 'http'}://${name || ip}:${port}`] : [];
  });
}
