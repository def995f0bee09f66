import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { VARIANTS } from '@jsd/bundle';
import { REPOSITORY, runTool } from '@jsd/testkit';
import { installActionlint } from '../../testkit/src/servers/deploy-tools.ts';

const path = join(REPOSITORY, '.github/workflows/ci-cd.yml');
const workflow = readFileSync(path, 'utf8');
const captured = (text, pattern) => [...text.matchAll(pattern)].map(([, group]) => group);

test('actionlint finds nothing', async () => {
  expect(await runTool(await installActionlint(), [path])).toBe('');
}, 600_000);

test('every variant is tested and published', () => {
  expect(captured(workflow, /\{ variant: (\w+)/g)).toEqual(VARIANTS);
  expect(/variant:\s+\[(.*?)\]/s.exec(workflow)[1].match(/\w+/g)).toEqual(VARIANTS);
});

test('every e2e target that it names has a suite', () => {
  const packages = join(REPOSITORY, 'packages');
  const suites = readdirSync(packages)
    .filter((name) => readdirSync(join(packages, name)).includes('e2e'))
    .flatMap((name) => readdirSync(join(packages, name, 'e2e')));
  const hasSuite = (target) =>
    suites.some((file) => new RegExp(`^${target}(-.*)?\\.e2e\\.ts$`).test(file));
  expect(captured(workflow, /e2e-(\w+)/g).filter((target) => !hasSuite(target))).toEqual([]);
});
