import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { REPOSITORY, tempDir } from '@jsd/testkit';
import { build } from 'esbuild';
import { render } from '../src/index.ts';
import { cafe } from './graphs.ts';

test('bundled into one file and moved, the package still writes the same page', async () => {
  const cwd = tempDir('render');
  const contents = `import { render } from './dist/index.js';
    process.stdout.write(await render(${JSON.stringify(cafe)}, 'html'));`;
  await build({
    stdin: { contents, resolveDir: join(REPOSITORY, 'packages/render') },
    bundle: true,
    platform: 'node',
    format: 'esm',
    outfile: join(cwd, 'bundle.mjs'),
  });
  const page = execFileSync(process.execPath, ['bundle.mjs'], { cwd, encoding: 'utf8' });
  expect(page).toBe(await render(cafe, 'html'));
});
