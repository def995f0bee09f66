import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { jsdBin } from '@jsd/all';
import { settingsOf } from '@jsd/job';
import { settingsMarkdown } from '@jsd/kit';
import { REPOSITORY, runBin } from '@jsd/testkit';

const read = (...path) => readFileSync(join(REPOSITORY, ...path), 'utf8');

const packages = readdirSync(join(REPOSITORY, 'packages')).map((folder) => ({
  folder,
  ...JSON.parse(read('packages', folder, 'package.json')),
}));
const published = packages.filter((each) => !each.private);

/** The rows of the table of packages in the architecture page, which is thereby kept true. */
const layers = [...read('docs/architecture.md').matchAll(/^\| (`[^|]+`) \|/gm)].map(([, cell]) =>
  cell.replaceAll('`', '').split(', '),
);
const layerOf = (folder) => layers.findIndex((layer) => layer.includes(folder));

function importsOf(folder) {
  const source = join('packages', folder, 'src');
  return readdirSync(join(REPOSITORY, source), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => [...read(source, file).matchAll(/(?:from |import\(|^import )'([^']+)'/gm)])
    .map(([, specifier]) => specifier);
}

test.each(packages)('$name imports only from the rows above it', ({ folder }) => {
  const ours = importsOf(folder).flatMap((name) => /^@jsd\/([^/]+)/.exec(name)?.[1] ?? []);
  expect(layerOf(folder)).toBeGreaterThanOrEqual(0);
  expect(ours.filter((name) => layerOf(name) >= layerOf(folder) || name === 'gerrit')).toEqual([]);
  expect(importsOf(folder).filter((name) => /^\.\.\/.*\/(src|dist)\//.test(name))).toEqual([]);
});

test('core imports nothing but itself', () => {
  expect(importsOf('core').filter((name) => !name.startsWith('.'))).toEqual([]);
});

// A name may be added to these snapshots. Removing one breaks a program written against a release.
test.each(published)('the exports of $name', ({ folder }) => {
  const index = read('packages', folder, 'src/index.ts');
  const listed = [...index.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, names]) =>
    names.split(',').flatMap((name) => /\w+(?=\s*$)/.exec(name) ?? []),
  );
  const declared = index.match(
    /(?<=^export (?:async )?(?:const|function|class|type|interface) )\w+/gm,
  );
  expect([...listed, ...(declared ?? [])].sort().join('\n')).toMatchSnapshot();
});

test.each(
  published.flatMap(({ bin = {} }) => Object.keys(bin)).filter((bin) => bin !== 'jsd-gerrit'),
)('the commands, flags and settings of %s', async (bin) => {
  const { stdout } = await runBin(bin, ['--help']);
  const commands = stdout
    .match(/^ {2}jsd\S* .*\n.*\n.*$/gm)
    .map((entry) => entry.replace(/\n.*\n +/, ' ').trim());
  const settings = stdout.match(/(?<=^ {2})[A-Z].*$/gm);
  expect([...commands, ...settings].join('\n')).toMatchSnapshot();
});

test('docs/settings.md is current: `make docs` rewrites it', async () => {
  const manual = read('docs/settings.md');
  expect(manual.slice(manual.indexOf('## '))).toBe(settingsMarkdown(await settingsOf(jsdBin(''))));
});
