import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { bundle } from './bundle.ts';
import { thirdPartyLicenses } from './licenses.ts';
import { packageIn, publishedPackages, REPOSITORY } from './packages.ts';

const ALL = packageIn('all');

/** An image for each package that has a bin of its own, and two that hold every store. */
const ENTRIES = new Map([
  ...publishedPackages().flatMap(({ folder, bin }): [string, string][] => {
    const script = bin?.[`jsd-${basename(folder)}`];
    return script === undefined ? [] : [[basename(folder), join(folder, script)]];
  }),
  ['all', join(ALL.folder, 'dist/image.js')],
  ['spark', join(ALL.folder, 'dist/image.js')],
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
  await fill(join(context, variant), entry, 'jsd.mjs', variant === 'spark');
}

/** Fills `out/library` with `@jsd/all` and its types, as an install from git offers them. */
export async function bundleLibrary(): Promise<void> {
  const folder = join(REPOSITORY, 'out/library');
  await fill(folder, join(ALL.folder, 'dist/library-index.js'), 'index.mjs', true);
  const { rollUpTypes } = await import('./declarations.ts');
  rollUpTypes(ALL, join(ALL.folder, 'dist/library-index.d.ts'), join(folder, 'index.d.mts'));
}

async function fill(folder: string, entry: string, name: string, withTask: boolean): Promise<void> {
  rmSync(folder, { recursive: true, force: true });
  const inputs = await bundle(entry, join(folder, name), { isSplit: true });
  writeFileSync(join(folder, 'THIRD-PARTY-LICENSES'), thirdPartyLicenses(inputs));
  copyFileSync(join(REPOSITORY, 'LICENSE'), join(folder, 'LICENSE'));
  if (withTask) copyFileSync(join(ALL.folder, 'dist/task.mjs'), join(folder, 'task.mjs'));
}
