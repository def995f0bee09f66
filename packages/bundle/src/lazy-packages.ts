import { dirname } from 'node:path';
import type { Plugin } from 'esbuild';

export const LAZY_NAMESPACE = 'lazy-package';

/**
 * When esbuild splits off a CommonJS module, it exports nothing but `default`. So `import()` is
 * given a module in between, whose `then` resolves the import to all that the package exports.
 */
export const lazyPackages: Plugin = {
  name: 'lazy-packages',
  setup(builder) {
    builder.onResolve({ filter: /./ }, async ({ path, kind, importer, resolveDir }) => {
      if (kind !== 'dynamic-import') return undefined;
      const found = await builder.resolve(path, { kind: 'import-statement', importer, resolveDir });
      if (!found.path.includes('node_modules')) return undefined;
      // To an `.mjs` file, esbuild gives the same `default` as Node does.
      const between = found.path.replace(/\.\w+$/, '.mjs');
      return { path: between, namespace: LAZY_NAMESPACE, pluginData: found.path };
    });
    builder.onLoad({ filter: /./, namespace: LAZY_NAMESPACE }, ({ pluginData: path }) => ({
      contents: `import * as all from ${JSON.stringify(path)};
        export const then = (resolve) => resolve(all);`,
      resolveDir: dirname(path),
    }));
  },
};
