import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundle } from './bundle.ts';
import { thirdPartyLicenses } from './licenses.ts';

const REPOSITORY = fileURLToPath(new URL('../../..', import.meta.url));

const ownBin = (name: string) => [name, `${name}/bin/jsd-${name}.js`] as const;

const ENTRIES = new Map([
  ...['cassandra', 'elasticsearch7', 'elasticsearch8', 'elasticsearch9'].map(ownBin),
  ...['opensearch', 'mysql', 'gerrit'].map(ownBin),
  ['all', 'all/dist/image.js'],
  ['spark', 'all/dist/image.js'],
]);

export const VARIANTS: readonly string[] = [...ENTRIES.keys()];

/** Fills `context/variant` with all that the image adds to its base, from the built packages. */
export async function bundleVariant(
  variant: string,
  context = join(REPOSITORY, 'out/bundle'),
): Promise<void> {
  const entry = ENTRIES.get(variant);
  if (entry === undefined) {
    throw new Error(`There is no variant "${variant}". Choose from ${VARIANTS.join(', ')}.`);
  }
  const folder = join(context, variant);
  rmSync(folder, { recursive: true, force: true });
  const inputs = await bundle(join(REPOSITORY, 'packages', entry), join(folder, 'jsd.mjs'));
  writeFileSync(join(folder, 'THIRD-PARTY-LICENSES'), thirdPartyLicenses(inputs));
  copyFileSync(join(REPOSITORY, 'LICENSE'), join(folder, 'LICENSE'));
  if (variant === 'spark') {
    copyFileSync(join(REPOSITORY, 'packages/all/dist/task.mjs'), join(folder, 'task.mjs'));
  }
}
