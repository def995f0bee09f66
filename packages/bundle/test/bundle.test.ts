import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import { imageFor } from '../../testkit/src/docker-image.ts';
import { bundle } from '../src/bundle.ts';
import { thirdPartyLicenses } from '../src/licenses.ts';
import { bundleVariant } from '../src/variants.ts';

const folder = mkdtempSync(join(tmpdir(), 'jsd-bundle-'));
afterAll(() => rmSync(folder, { recursive: true }));

test('a bundle runs without its sources, lazy requires and workers included', async () => {
  const sources = {
    'main.js': `
      import { createRequire } from 'node:module';
      import { Worker } from 'node:worker_threads';
      console.log('main');
      createRequire(import.meta.url)('lazy');
      new Worker(new URL('./threads/worker.js', import.meta.url));`,
    'threads/worker.js': "#!/usr/bin/env node\nconsole.log('worker');",
    'node_modules/lazy/index.js': "console.log(require('path').basename('/lazy'));",
    'node_modules/lazy/package.json': '{ "name": "lazy", "version": "1.2.3", "license": "MIT" }',
    'node_modules/lazy/LICENSE.md': 'Keep this notice.',
  };
  for (const [name, text] of Object.entries(sources)) {
    mkdirSync(dirname(join(folder, 'src', name)), { recursive: true });
    writeFileSync(join(folder, 'src', name), text);
  }
  const inputs = await bundle(join(folder, 'src/main.js'), join(folder, 'out/main.mjs'));
  expect(thirdPartyLicenses(inputs)).toBe('=== lazy 1.2.3 (MIT)\n\nKeep this notice.');

  rmSync(join(folder, 'src'), { recursive: true });
  chmodSync(join(folder, 'out/main.mjs'), 0o755);
  const output = execFileSync(join(folder, 'out/main.mjs'));
  expect(String(output)).toBe('main\nlazy\nworker\n');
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
