import type { Finding } from '@jsd/core';
import { counted, finding, tlsFinding } from '@jsd/kit';
import { describeFallback, type Subject } from './consistency.ts';
import { describeLifetime, timeToLive } from './expiry.ts';
import type { FoundTable, Keyspace } from './keyspace.ts';
import type { Session } from './session.ts';
import { splitRing, tokenValue } from './token-ranges.ts';

const PROBES_AT_ONCE = 8;

/** What `jsd check` can say of any schema. */
export async function checkKeyspace(
  session: Session,
  keyspace: Keyspace,
  signal: AbortSignal,
): Promise<Finding[]> {
  // Cassandra tests the role's rights before it sees that `IN ()` names no row to read or delete.
  const probe = (what: string, verb: string, table: FoundTable) =>
    session.query(
      { what: `${what} ${table.label}`, cql: `${verb} FROM ${table.cql} WHERE ${table.key} IN ()` },
      signal,
    );
  const unlessShort = async (subject: Subject, table: FoundTable, done: string, fine: string) => {
    if (!(await lacksReplicas(session, subject, table, signal))) return fine;
    const detail = `${describeFallback(session.config, subject, done)}. "nodetool status" shows which nodes are down.`;
    return { status: 'warn', detail } as const;
  };
  const level = (subject: Subject) => session.config.consistency[subject].toUpperCase();
  const { spanTable } = keyspace;
  const findings = [
    await finding('connection', () => describeCluster(session, keyspace, signal)),
    tlsFinding(session.config.tls, 'CASSANDRA_USE_SSL=true'),
    await finding('read', async () => {
      await probe('Reading', 'SELECT *', spanTable);
      const fine = `May read ${spanTable.label}, at ${level('spans')}.`;
      return unlessShort('spans', spanTable, 'spans would be read', fine);
    }),
  ];
  const schema = await finding(
    'schema',
    async () => `Spans are in ${spanTable.label}, and links go to ${keyspace.linkTable().label}.`,
  );
  if (schema.status === 'fail') return [...findings, schema];

  const linkTable = keyspace.linkTable();
  const kept = async (table: FoundTable) =>
    describeLifetime(await timeToLive(session, table, signal));
  const write = await finding('write', async () => {
    await probe('Writing to', 'DELETE', linkTable);
    await probe('Reading', 'SELECT *', linkTable);
    const fine = `May read and write ${linkTable.label}, at ${level('links')}. Spans are kept ${await kept(spanTable)} and links ${await kept(linkTable)}.`;
    return unlessShort('links', linkTable, 'links would be written', fine);
  });
  return [...findings, schema, write];
}

async function describeCluster(
  session: Session,
  { placement }: Keyspace,
  signal: AbortSignal,
): Promise<string> {
  const [first] = await session.nodes(signal);
  const { localDc, nodes, local } = placement;
  const { credentials } = session.config;
  const role = credentials ? `, as ${credentials.username}` : '';
  return `Cassandra ${first?.cassandraVersion} at ${session.address}${role}, with ${counted(nodes.get(localDc) ?? 0, 'node')} in ${localDc} and ${counted(local.replicas, 'replica')}.`;
}

/**
 * Asks for one token of each range of the ring, which reads next to nothing. A write needs as many
 * replicas as a read at its level. Where no fallback helps, this throws.
 */
async function lacksReplicas(
  session: Session,
  subject: Subject,
  table: FoundTable,
  signal: AbortSignal,
): Promise<boolean> {
  const { partitioner, tokens } = await session.ring(signal);
  const values = splitRing(partitioner, tokens, 1).flatMap((range) =>
    range.upTo === undefined ? [] : [tokenValue(range.upTo, range)],
  );
  const statement = {
    what: `Reaching the replicas of ${table.label}`,
    cql: `SELECT ${table.key} FROM ${table.cql} WHERE token(${table.key}) = ? LIMIT 1`,
    retries: 1,
  };
  let isShort = false;
  while (values.length > 0) {
    const probes = values
      .splice(0, PROBES_AT_ONCE)
      .map((value) => session.fallsBack(subject, { ...statement, params: [value] }, signal));
    if ((await Promise.all(probes)).includes(true)) isShort = true;
  }
  return isShort;
}
