import { UsageError } from '@jsd/core';
import cassandra, {
  type Client,
  type EmptyCallback,
  type Host,
  type HostMap,
} from 'cassandra-driver';
import { replicasByDc } from './placement.ts';
import type { CassandraConfig } from './settings.ts';

const { distance } = cassandra.types;

/** The driver's default policy refuses to start unless it is told a data centre. This one chooses. */
export class LocalDcPolicy extends cassandra.policies.loadBalancing.DefaultLoadBalancingPolicy {
  declare localDc: string | undefined;
  readonly #keyspace: string;
  readonly #contactPoints: readonly string[];
  #firstHost: Host | undefined;

  constructor({ localDc, keyspace }: CassandraConfig, contactPoints: readonly string[]) {
    super({ localDc });
    this.#keyspace = keyspace;
    this.#contactPoints = contactPoints;
  }

  override init(client: Client, hosts: HostMap, callback: EmptyCallback): void {
    // The first host is the contact point that answered.
    const all = hosts.values();
    this.#firstHost = all[0];
    const given = all.filter(({ address }) => this.#contactPoints.includes(address));
    const nearestFirst = [...all.slice(0, 1), ...given, ...all].map((host) => host.datacenter);
    const names = [...new Set(nearestFirst)].filter(Boolean);
    const { keyspaces } = client.metadata;
    const replicas = replicasByDc(
      keyspaces[this.#keyspace] ?? keyspaces[this.#keyspace.toLowerCase()],
    );
    const wanted = this.localDc ?? names.find((name) => replicas?.has(name)) ?? names[0] ?? '';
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

  // To ignore the host that it first connected to, the driver sets a timer that it never clears.
  // A remote host gets no queries either.
  override getDistance(host: Host): cassandra.types.distance {
    const usual = super.getDistance(host);
    return usual === distance.ignored && host === this.#firstHost ? distance.remote : usual;
  }
}
