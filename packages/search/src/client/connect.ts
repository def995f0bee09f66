import { messageOf, UsageError } from '@jsd/core';
import { type Log, retry } from '@jsd/kit';
import { SearchClient } from './client.ts';
import type { ConnectionConfig } from './connection.ts';
import { chooseVariant, describeServer, detectServer } from './detect.ts';
import { discoverNodes } from './discover.ts';
import { isTransient, SearchError } from './errors.ts';
import { Network, type SearchNode } from './network.ts';
import type { Server, Signer, Variant } from './transport.ts';

// A firewall drops packets without a word. Where there is another address, do not wait long.
const PATIENCE_MS = 5000;

export interface ConnectOptions {
  readonly log: Log;
  readonly timeoutMs: number;
  readonly retries: number;
  /** Stops the connecting only: each request takes a signal of its own. */
  readonly signal?: AbortSignal | undefined;
}

interface Contact extends SearchNode {
  readonly server: Server;
}

/** Finds the nodes that answer and what they run, and loads the one of `variants` that fits. */
export async function connect(
  config: ConnectionConfig,
  variants: readonly Variant[],
  options: ConnectOptions,
): Promise<SearchClient> {
  const network = new Network(config, options.timeoutMs, await loadSigner(config, variants));
  try {
    const [seed, ...others] = await retry((failures) => reachListed(network, failures, options), {
      ...options,
      what: 'Connecting',
      isTransient,
    });
    const variant = chooseVariant(seed.server, seed.url, variants);
    const discovered = await reachDiscovered(network, seed, options);
    const contacts = discovered.length > 0 ? discovered : [seed, ...others];
    const open = await variant.load();
    const nodes = await Promise.all(contacts.map(({ url }) => network.node(url, open)));
    const client = new SearchClient(network, nodes, seed.server, options);
    options.log.debug(`Reached ${client.description} with the ${variant.name} client.`);
    return client;
  } catch (error) {
    network.close();
    throw error;
  }
}

async function loadSigner(
  { auth }: ConnectionConfig,
  variants: readonly Variant[],
): Promise<Signer | undefined> {
  if (auth.kind !== 'aws') return undefined;
  const load = variants.find((variant) => variant.loadSigner)?.loadSigner;
  if (load === undefined)
    throw new UsageError('JSD_AWS_SIGV4 needs the opensearch variant, or jsd.');
  return load(auth.region, auth.keys);
}

async function reachListed(
  network: Network,
  failures: number,
  { log, signal }: ConnectOptions,
): Promise<[Contact, ...Contact[]]> {
  const { nodes } = network.config;
  const limitMs = nodes.flat().length > 1 ? PATIENCE_MS * 2 ** failures : undefined;
  const { contacts, errors } = await reachAll(network, nodes, signal, limitMs);
  const [first, ...others] = contacts;
  if (first === undefined) throw errors.find((error) => !isTransient(error)) ?? errors[0];
  for (const error of errors) log.warn(`Going on without a node. ${messageOf(error)}`);
  return [first, ...others];
}

/** Discovery only spreads the load, so whatever goes wrong with it leaves the listed nodes. */
async function reachDiscovered(
  network: Network,
  seed: Contact,
  { log, signal }: ConnectOptions,
): Promise<Contact[]> {
  const { discover, nodesSetting, prefix } = network.config;
  if (discover === undefined) return [];
  const urls = await discoverNodes(network, seed, signal).catch(() => []);
  const nodes = urls.map((url) => [url]);
  const { contacts } = await reachAll(network, nodes, signal, PATIENCE_MS);
  if (contacts.length === 0) {
    log[discover === 'data' ? 'info' : 'warn'](
      `Could not list or reach any ${discover} node of ${describeServer(seed.server)}, so requests ` +
        `go to ${nodesSetting}. ${prefix}_NODES_WAN_ONLY=true skips this search.`,
    );
  }
  return contacts;
}

async function reachAll(
  network: Network,
  nodes: ConnectionConfig['nodes'],
  signal: AbortSignal | undefined,
  limitMs: number | undefined,
): Promise<{ contacts: Contact[]; errors: unknown[] }> {
  const reach = async ([url = '', ...fallbacks]: readonly string[]): Promise<Contact> => {
    const node = await network.node(url);
    try {
      return { ...node, server: await detectServer(network, node, signal, limitMs) };
    } catch (error) {
      const isSilent = error instanceof SearchError && error.transient && !error.status;
      if (!isSilent || fallbacks.length === 0) throw error;
      return reach(fallbacks).catch((next: unknown) => {
        if (isTransient(next)) (next as Error).message += ` It was tried at ${url} first.`;
        throw next;
      });
    }
  };
  const results = await Promise.allSettled(nodes.map(reach));
  signal?.throwIfAborted();
  return {
    contacts: results.flatMap((each) => (each.status === 'fulfilled' ? [each.value] : [])),
    errors: results.flatMap((each) => (each.status === 'rejected' ? [each.reason] : [])),
  };
}
