import type { Client } from 'cassandra-driver';
import type { Cassandra } from '../servers/cassandra.ts';
import { waitFor } from '../wait.ts';

/** Runs `statements`, with `replicas` in place of their own, and waits for every node to know. */
export async function createSchema(
  client: Client,
  statements: readonly string[],
  replicas?: Cassandra['replicas'],
): Promise<void> {
  const strategy = JSON.stringify({ class: 'NetworkTopologyStrategy', ...replicas });
  const replication = `replication = ${strategy.replaceAll('"', "'")}`;
  for (const statement of statements) {
    await client.execute(
      replicas ? statement.replace(/replication = \{.*?\}/s, replication) : statement,
    );
  }
  // The driver's types leave this method out.
  const metadata = client.metadata as unknown as { checkSchemaAgreement(): Promise<boolean> };
  await waitFor('the nodes to agree on the schema', () => metadata.checkSchemaAgreement());
}
