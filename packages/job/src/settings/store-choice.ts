import type { SettingsReader } from '@jsd/kit';
import { findStore, type StoreEntry, settingGroup, types } from '@jsd/kit';
import type { Bin } from '../cli/bin.ts';

const storeName = types.text.transform((name) => name.toLowerCase());

export const storeChoiceSettings = settingGroup('Choosing a store', {
  jaeger: {
    name: 'STORAGE',
    type: storeName,
    help: "Jaeger's store: `cassandra`, `elasticsearch`, `opensearch` or `files`. A store's own bin or image needs none.",
  },
  zipkin: {
    name: 'STORAGE_TYPE',
    type: storeName,
    help: "Zipkin's store, in place of `STORAGE`: `cassandra3`, `cassandra` (the legacy schema), `mysql`, `elasticsearch` or `opensearch`.",
  },
});

/** The store that the settings name; undefined if they do not, which is then among the problems. */
export function chooseStore(bin: Bin, settings: SettingsReader): StoreEntry | undefined {
  const { jaeger, zipkin } = settings.read(storeChoiceSettings);
  if (jaeger !== undefined && zipkin !== undefined) {
    settings.reject(
      "STORAGE and STORAGE_TYPE are both set. STORAGE selects Jaeger's schema and STORAGE_TYPE " +
        "Zipkin's, and their tables differ. Unset the one for the system that you do not run.",
    );
    return undefined;
  }
  const name = zipkin ?? jaeger;
  if (name === undefined) {
    if (bin.defaultStore === undefined) settings.reject(`No store is chosen. ${choices(bin)}`);
    return bin.defaultStore;
  }
  const entry = findStore(bin.stores, zipkin === undefined ? 'jaeger' : 'zipkin', name);
  if (entry !== undefined) return entry;

  // The Spark job's variant images ignore STORAGE, so deployments of them may carry any value.
  const [only, ...others] = bin.stores.filter(({ schema }) => schema === 'jaeger');
  if (zipkin === undefined && only !== undefined && others.length === 0) {
    settings.note('warn', `STORAGE=${name} is ignored: ${bin.name} reads ${only.names[0]} only.`);
    return only;
  }
  const variable = zipkin === undefined ? 'STORAGE' : 'STORAGE_TYPE';
  settings.reject(`${variable}=${name} is not a store that ${bin.name} knows. ${choices(bin)}`);
  return undefined;
}

function choices({ stores }: Bin): string {
  const offer = (schema: StoreEntry['schema'], variable: string, system: string) => {
    const names = stores.filter((entry) => entry.schema === schema).flatMap((entry) => entry.names);
    return names.length === 0 ? [] : [`${variable} to one of ${names.join(', ')} for ${system}`];
  };
  const offers = [
    ...offer('jaeger', 'STORAGE', 'Jaeger'),
    ...offer('zipkin', 'STORAGE_TYPE', 'Zipkin'),
  ];
  return `Set ${offers.join('; or ')}.`;
}
