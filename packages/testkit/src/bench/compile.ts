import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { REPOSITORY } from '../paths.ts';

/**
 * Compiles a TypeScript file, named from the repository's root, for plain Node. A loader would do,
 * but its time and memory would be measured too.
 */
export async function compileScript(path: string): Promise<string> {
  const { build } = await import('esbuild');
  const [, owner = ''] = path.split('/');
  // Beside the owner's dependencies, so that it finds them.
  const folder = join(REPOSITORY, 'packages', owner, 'node_modules/.cache/bench');
  const outfile = join(folder, `${basename(path, '.ts')}.mjs`);
  await build({
    entryPoints: [resolve(REPOSITORY, path)],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    plugins: [
      {
        name: 'workspace',
        setup: ({ onResolve }) =>
          onResolve({ filter: /^@jsd\// }, (wanted) => ({
            path: pathToFileURL(distOf(wanted.path)).href,
            external: true,
          })),
      },
    ],
  });
  return outfile;
}

function distOf(packageName: string): string {
  return join(REPOSITORY, 'packages', basename(packageName), 'dist/index.js');
}
