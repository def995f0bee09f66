import type { LinkStore, TraceSource } from '@jsd/core';
import type { StoreContext, StoreDriver } from '@jsd/kit';
import { checkKeyspace } from './check.ts';
import { findKeyspace, type Keyspace } from './keyspace.ts';
import { settle } from './placement.ts';
import type { Schema } from './schema.ts';
import type { Session } from './session.ts';
import { type CassandraConfig, readConfig, settingsFor } from './settings.ts';

type Adapt = (
  session: Session,
  keyspace: Keyspace,
  context: StoreContext,
) => { readonly source: TraceSource; readonly links: LinkStore };

/** Everything that is the same for each schema: `adapt` supplies the rest. */
export function cassandraDriver(schema: Schema, adapt: Adapt): StoreDriver<CassandraConfig> {
  return {
    settings: settingsFor(schema),
    churnsBuffers: true,
    configure: (settings) => readConfig(settings, schema),
    async open(config, context) {
      // Loaded only now, so that --help and wrong settings do not wait for cassandra-driver.
      const { Session } = await import('./session.ts');
      const session = new Session(config, context);
      try {
        await session.nodes(context.signal);
        const keyspace = await findKeyspace(session, schema, context.signal);
        session.config = settle(config, keyspace);
        return {
          ...adapt(session, keyspace, context),
          defaultWindow: undefined,
          settledConfig: session.config,
          check: (_, signal) => checkKeyspace(session, keyspace, signal),
          close: () => session.close(),
        };
      } catch (error) {
        await session.close();
        throw error;
      }
    },
  };
}
