import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import { imageFor } from '../../testkit/src/docker-image.ts';
import { bundle } from '../src/bundle.ts';
import { thirdPartyLicenses } from '../src/licenses.ts';
import { bundleVariant, VARIANTS } from '../src/variants.ts';

const folder = mkdtempSync(join(tmpdir(), 'jsd-bundle-'));
afterAll(() => rmSync(folder, { recursive: true }));

const SOURCES = {
  'package.json': '{ "type": "module" }',
  'main.js': `
    import { createRequire } from 'node:module';
    import { Worker } from 'node:worker_threads';
    console.log('main');
    createRequire(import.meta.url)('lazy');
    const client = await import('client');
    console.log(client.name, client.default.name, await client.loadPart());
    new Worker(new URL('./threads/worker.js', import.meta.url));`,
  'threads/worker.js': "#!/usr/bin/env node\nconsole.log('worker');",
  'node_modules/lazy/index.js': "console.log(require('path').basename('/lazy'));",
  'node_modules/lazy/package.json': '{ "name": "lazy", "version": "1.2.3", "license": "MIT" }',
  'node_modules/lazy/LICENSE.md': 'Keep this notice.',
  'node_modules/client/index.js': `
    exports.__esModule = true;
    exports.name = 'CommonJS';
    exports.loadPart = async () => (await import('./part.js')).name;`,
  'node_modules/client/part.js': "exports.name = 'part';",
  'node_modules/client/package.json': '{ "name": "client", "version": "2.0.0", "license": "ISC" }',
};

test.each([
  ['whole', false],
  ['split', true],
])('a %s bundle runs as its sources do, and without them', async (name, isSplit) => {
  const [sources, main] = [join(folder, name, 'src'), join(folder, name, 'out/main.mjs')];
  for (const [path, text] of Object.entries(SOURCES)) {
    mkdirSync(dirname(join(sources, path)), { recursive: true });
    writeFileSync(join(sources, path), text);
  }
  const expected = 'main\nlazy\nCommonJS CommonJS part\nworker\n';
  expect(String(execFileSync(process.execPath, [join(sources, 'main.js')]))).toBe(expected);

  const inputs = await bundle(join(sources, 'main.js'), main, { isSplit });
  expect(thirdPartyLicenses(inputs)).toBe(
    '=== client 2.0.0 (ISC)\n\n=== lazy 1.2.3 (MIT)\n\nKeep this notice.',
  );
  expect(readFileSync(main, 'utf8').includes('"CommonJS"')).toBe(!isSplit);

  rmSync(sources, { recursive: true });
  chmodSync(main, 0o755);
  expect(String(execFileSync(main))).toBe(expected);
});

test('a package that another has built into its own files gets its licence too', () => {
  const host = join(folder, 'node_modules/host');
  mkdirSync(host, { recursive: true });
  writeFileSync(join(host, 'package.json'), '{ "name": "host", "version": "1", "license": "MIT" }');
  const embedding = (name) => {
    const region = `//#region ../node_modules/.pnpm/${name}@1/node_modules/${name}/index.js\n`;
    writeFileSync(join(host, 'index.js'), region);
    return thirdPartyLicenses([join(host, 'index.js')]);
  };
  expect(embedding('fast-uri')).toMatch(/^=== fast-uri .*Copyright.*=== host 1/s);
  expect(() => embedding('not-installed')).toThrow('not-installed');
});

test('an unknown variant is refused', () =>
  expect(bundleVariant('..', folder)).rejects.toThrow('Choose from cassandra, '));

test.each([
  ['jsd-cassandra', 'cassandra', 'jsd:cassandra'],
  [
    'jsd-elasticsearch8',
    'example.com/jsd:main-elasticsearch8',
    'example.com/jsd:main-elasticsearch8',
  ],
  ['jsd', 'latest', 'jsd:latest'],
  ['jsd', 'cassandra', undefined],
  ['jsd-elasticsearch9', 'main-elasticsearch8', undefined],
  ['jsd', '', undefined],
])('the tests run %s, given the tag %j, from %s', (bin, tag, image) => {
  expect(imageFor(bin, tag)).toBe(image);
});

test.each(VARIANTS)('the tests of the variant %s run its image', (variant) => {
  const bin = ['all', 'spark'].includes(variant) ? 'jsd' : `jsd-${variant}`;
  expect(imageFor(bin, variant)).toBe(`jsd:${variant}`);
});
