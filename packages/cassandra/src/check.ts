import type { Finding } from '@jsd/core';
import { counted, finding, tlsFinding } from '@jsd/kit';
import type { FoundTable, Keyspace } from './keyspace.ts';
import type { Session } from './session.ts';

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
  const { spanTable } = keyspace;
  const findings = [
    await finding('connection', () => describeCluster(session, signal)),
    tlsFinding(session.config.tls, 'CASSANDRA_USE_SSL=true'),
    await finding('read', async () => {
      await probe('Reading', 'SELECT *', spanTable);
      return `May read ${spanTable.label}.`;
    }),
  ];
  const schema = await finding(
    'schema',
    async () => `Spans are in ${spanTable.label}, and links go to ${keyspace.linkTable().label}.`,
  );
  if (schema.status === 'fail') return [...findings, schema];

  const linkTable = keyspace.linkTable();
  const write = await finding('write', async () => {
    await probe('Writing to', 'DELETE', linkTable);
    await probe('Reading', 'SELECT *', linkTable);
    return `May read and write ${linkTable.label}.${await describeExpiry(session, keyspace, signal)}`;
  });
  return [...findings, schema, write];
}

async function describeCluster(session: Session, signal: AbortSignal): Promise<string> {
  const nodes = await session.nodes(signal);
  const { localDc = nodes[0]?.datacenter, credentials } = session.config;
  const local = nodes.filter(
    ({ datacenter }) => datacenter?.toLowerCase() === localDc?.toLowerCase(),
  );
  const role = credentials ? `, as ${credentials.username}` : '';
  return `Cassandra ${nodes[0]?.version} at ${session.address}${role}, with ${counted(local.length, 'node')} in ${localDc}.`;
}

async function describeExpiry(
  session: Session,
  keyspace: Keyspace,
  signal: AbortSignal,
): Promise<string> {
  const cql =
    'SELECT table_name, default_time_to_live FROM system_schema.tables WHERE keyspace_name = ?';
  const what = `Reading the schema of ${keyspace.name}`;
  const tables = await session.query({ what, cql, params: [keyspace.name] }, signal);
  const lifetime = ({ name }: FoundTable) => {
    const seconds = tables.find((row) => row.table_name === name)?.default_time_to_live;
    return seconds > 0 ? `for ${counted(Math.ceil(seconds / 3600), 'hour')}` : 'for ever';
  };
  return ` Spans are kept ${lifetime(keyspace.spanTable)} and links ${lifetime(keyspace.linkTable())}.`;
}
