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

test('the variants that are tested and published are those that are bundled', async () => {
  const script = /variants=\$\(node (\S+) --list\)/.exec(workflow)[1];
  expect(JSON.parse(await runTool(process.execPath, [script, '--list'], REPOSITORY))).toEqual(
    VARIANTS,
  );
  expect(workflow.match(/variant: \$\{\{ fromJSON\(needs.build.outputs.variants\)/g)).toHaveLength(
    2,
  );
});

test('every e2e target that it names has a suite', () => {
  const packages = join(REPOSITORY, 'packages');
  const suites = readdirSync(packages)
    .filter((name) => readdirSync(join(packages, name)).includes('e2e'))
    .flatMap((name) => readdirSync(join(packages, name, 'e2e')));
  const hasSuite = (target) =>
    suites.some((file) => new RegExp(`^${target}(-.*)?\\.e2e\\.ts$`).test(file));
  const named = captured(workflow, /\{ variant: (\w+)/g);
  const targets = [
    ...captured(workflow, /e2e-(\w+)/g),
    ...VARIANTS.filter((each) => !named.includes(each)),
  ];
  expect(targets.filter((target) => !hasSuite(target))).toEqual([]);
});
