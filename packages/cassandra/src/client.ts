import { lookup } from 'node:dns/promises';
import { tlsOptions } from '@jsd/kit';
import cassandra, { type Client } from 'cassandra-driver';
import { addressOf, type ContactPoint } from './contact-points.ts';
import { LocalDcPolicy } from './local-dc.ts';
import { enableRawPages } from './raw-pages.ts';
import type { CassandraConfig } from './settings.ts';
import { Sockets } from './sockets.ts';

const { errors, policies, types } = cassandra;

const LONGEST_CONNECT_MS = 10_000;

export interface Connected {
  readonly client: Client;
  readonly localDc: string;
}

export interface Attempt {
  /** It throws the driver's errors. */
  readonly connected: Promise<Connected>;
  /** Ends it at any stage, and waits for no node. */
  close(): Promise<void>;
}

/** One attempt to connect, and the client that comes of it. */
export function startClient(config: CassandraConfig, timeoutMs: number): Attempt {
  const sockets = new Sockets();
  const connected = connect(config, timeoutMs, sockets);
  let isConnected = false;
  connected.then(
    () => (isConnected = true),
    () => sockets.cut(),
  );
  return {
    connected,
    async close() {
      if (!isConnected) sockets.cut();
      const shutDown = async ({ client }: Connected) => {
        // In this order, so that the driver does not try to replace the connections.
        const ending = client.shutdown();
        sockets.cut();
        await ending;
      };
      const closing = connected.then(shutDown).catch(() => {});
      if (isConnected) await closing;
    },
  };
}

async function connect(
  config: CassandraConfig,
  timeoutMs: number,
  sockets: Sockets,
): Promise<Connected> {
  const points = await resolve(config.contactPoints);
  const contactPoints = points.map(addressOf);
  const hostNames = config.contactPoints.map(({ host }) => host);
  const connectMs = Math.min(timeoutMs, LONGEST_CONNECT_MS);
  const loadBalancing = new LocalDcPolicy(config, [...contactPoints]);
  const options: ConstructorParameters<typeof Client>[0] & { logEmitter: unknown } = {
    logEmitter: sockets.watch,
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
      loadBalancing,
      addressResolution: keepingPorts(points),
      // The driver does not clear this timer when it is shut down, so it must be short.
      reconnection: new policies.reconnection.ExponentialReconnectionPolicy(100, 1_000, true),
      retry: new policies.retry.FallthroughRetryPolicy(),
    },
    monitorReporting: { enabled: false },
  };
  const client = new cassandra.Client(options);
  await client.connect();
  setReadTimeout(client, timeoutMs);
  // With every node down, the driver would start over from these and orphan the hosts that it has,
  // timers and all. The session makes a new client instead.
  contactPoints.length = 0;
  enableRawPages(client);
  return { client, localDc: loadBalancing.localDc ?? '' };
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

/** Nodes announce their peers without ports, so a peer that is a contact point keeps its own. */
function keepingPorts(points: readonly ContactPoint[]) {
  return Object.assign(policies.defaultAddressTranslator(), {
    translate(address: string, port: number, callback: (endpoint: string) => void): void {
      callback(`${address}:${points.find(({ host }) => host === address)?.port ?? port}`);
    },
  });
}
