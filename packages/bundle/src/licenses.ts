import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
/** How Rolldown marks a module of another package in the file that it builds. */
const EMBEDDED = /^\/\/#region .*node_modules\/((?:@[^/]+\/)?[^/]+)\//gm;

/** The name, version and licence text of each package that one of `inputs` belongs to, or embeds. */
export function thirdPartyLicenses(inputs: readonly string[]): string {
  const folders = inputs.flatMap((path) => {
    const own = PACKAGE_FOLDER.exec(path)?.[0];
    return own === undefined ? [] : [own, ...embeddedIn(path)];
  });
  return [...new Set(folders)].map(describePackage).sort().join('\n');
}

/** They come without their licences, so each must be among this package's devDependencies. */
function embeddedIn(path: string): string[] {
  const { resolve } = createRequire(import.meta.url);
  return Array.from(readFileSync(path, 'utf8').matchAll(EMBEDDED), ([, name]) =>
    dirname(resolve(`${name}/package.json`)),
  );
}

function describePackage(folder: string): string {
  const read = (file: string) => readFileSync(join(folder, file), 'utf8');
  const { name, version, license } = JSON.parse(read('package.json'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|notice)/i.test(entry.name))
    .map((entry) => read(entry.name));
  return [`=== ${name} ${version} (${license})\n`, ...texts].join('\n');
}
