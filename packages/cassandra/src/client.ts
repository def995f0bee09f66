import { lookup } from 'node:dns/promises';
import { UsageError } from '@jsd/core';
import { tlsOptions } from '@jsd/kit';
import cassandra, { type Client, type EmptyCallback, type HostMap } from 'cassandra-driver';
import { addressOf, type ContactPoint } from './contact-points.ts';
import { enableRawPages } from './raw-pages.ts';
import type { CassandraConfig } from './settings.ts';

const { errors, policies, types } = cassandra;

const LONGEST_CONNECT_MS = 10_000;

/** One attempt to connect. It throws the driver's errors. */
export async function connectClient(config: CassandraConfig, timeoutMs: number): Promise<Client> {
  const points = await resolve(config.contactPoints);
  const contactPoints = points.map(addressOf);
  const hostNames = config.contactPoints.map(({ host }) => host);
  const connectMs = Math.min(timeoutMs, LONGEST_CONNECT_MS);
  const client = new cassandra.Client({
    applicationName: 'jsd',
    contactPoints,
    credentials: config.credentials,
    sslOptions: config.tls && tlsOptions(config.tls, hostNames),
    // Naming the version saves the connections that would be spent on negotiating down to it.
    protocolOptions: { port: points[0]?.port, maxVersion: types.protocolVersion.v4 },
    socketOptions: {
      connectTimeout: connectMs,
      // Short until connected: if a connection is closed in mid-handshake, as by a load balancer
      // with no node behind it, the driver waits this out.
      readTimeout: Math.max(connectMs, timeoutMs / 6),
      // By default a connection that has gone silent is kept until 65 requests hang on it.
      defunctReadTimeoutThreshold: 0,
    },
    policies: {
      loadBalancing: new LocalDcPolicy(config.localDc),
      addressResolution: keepingPorts(points),
      reconnection: new policies.reconnection.ExponentialReconnectionPolicy(100, 5_000, true),
      retry: new policies.retry.FallthroughRetryPolicy(),
    },
    monitorReporting: { enabled: false },
  });
  await client.connect();
  setReadTimeout(client, timeoutMs);
  // With every node down, the driver would start over from these and orphan the hosts that it has,
  // timers and all. The session makes a new client instead.
  contactPoints.length = 0;
  enableRawPages(client);
  return client;
}

// A query's own timeout would not reach the requests that the driver makes for it, such as PREPARE.
function setReadTimeout(client: Client, timeoutMs: number): void {
  const { options } = client as Client & { options: { socketOptions: { readTimeout: number } } };
  options.socketOptions.readTimeout = timeoutMs;
}

// The driver would ask DNS before the system's resolver, which knows /etc/hosts and search domains.
async function resolve(points: readonly ContactPoint[]): Promise<ContactPoint[]> {
  const failures: Record<string, unknown> = {};
  const resolved = await Promise.all(
    points.map(async ({ host, port }) => {
      try {
        return (await lookup(host, { all: true })).map(({ address }) => ({ host: address, port }));
      } catch (error) {
        failures[host] = error;
        return [];
      }
    }),
  );
  if (resolved.flat().length === 0) throw new errors.NoHostAvailableError(failures);
  return resolved.flat();
}

/** The driver's default policy, which refuses to start unless it is told a data centre. */
class LocalDcPolicy extends policies.loadBalancing.DefaultLoadBalancingPolicy {
  declare localDc: string | undefined;

  constructor(localDc: string | undefined) {
    super({ localDc });
  }

  override init(client: Client, hosts: HostMap, callback: EmptyCallback): void {
    // The first host is the contact point that answered.
    const names = [...new Set(hosts.values().map(({ datacenter }) => datacenter))].filter(Boolean);
    const wanted = this.localDc ?? names[0] ?? '';
    this.localDc =
      names.find((name) => name === wanted) ??
      names.find((name) => name.toLowerCase() === wanted.toLowerCase());
    if (this.localDc === undefined) {
      const problem = `Cassandra has no data centre "${wanted}".`;
      callback(
        new UsageError(`${problem} Unset CASSANDRA_LOCAL_DC, or set it to ${names.join(' or ')}.`),
      );
    } else {
      super.init(client, hosts, callback);
    }
  }
}

/** Nodes announce their peers without ports, so a peer that is a contact point keeps its own. */
function keepingPorts(points: readonly ContactPoint[]) {
  return Object.assign(policies.defaultAddressTranslator(), {
    translate(address: string, port: number, callback: (endpoint: string) => void): void {
      callback(`${address}:${points.find(({ host }) => host === address)?.port ?? port}`);
    },
  });
}
