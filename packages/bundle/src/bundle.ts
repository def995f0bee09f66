import { readFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { LAZY_NAMESPACE, lazyPackages } from './lazy-packages.ts';

const LAZY_REQUIRE = 'createRequire(import.meta.url)(';
const WORKER_URL = /new URL\((['"])(\.{1,2}\/[\w./-]+\.js)\1, import\.meta\.url\)/g;

// Every bundle can be a bin, and the CommonJS clients in it need what an ES module lacks.
const BANNER =
  '#!/usr/bin/env node\n' +
  "import{createRequire as jsdCreateRequire}from'node:module';" +
  'const require=jsdCreateRequire(import.meta.url);';

/** What the clients load for features that jsd never uses. */
const LEFT_OUT = ['adm-zip', 'apache-arrow', 'aws-ssl-profiles', 'cardinal', 'kerberos'];

export interface BundleOptions {
  /** Puts what `import()` loads in files of their own, so that a run parses only what it uses. */
  readonly isSplit?: boolean;
}

/**
 * Writes `entry` and all that it imports as the ES module `outfile`. A script that it names with
 * `new URL('./x.js', import.meta.url)`, such as a worker, becomes `x.mjs` beside it.
 * Returns the path of every file that went in.
 */
export async function bundle(
  entry: string,
  outfile: string,
  { isSplit = false }: BundleOptions = {},
): Promise<string[]> {
  const inputs = new Set<string>();
  const scripts = new Map([[resolve(entry), resolve(outfile)]]);
  for (const [source, target] of scripts) {
    const addScript = (path: string) => {
      const name = basename(path).replace(/\.js$/, '.mjs');
      scripts.set(path, join(dirname(target), name));
      return name;
    };
    const { metafile } = await build({
      entryPoints: { [basename(target, '.mjs')]: source },
      outdir: dirname(target),
      outExtension: { '.js': '.mjs' },
      splitting: isSplit,
      bundle: true,
      platform: 'node',
      format: 'esm',
      target: 'node20.19',
      banner: { js: BANNER },
      // Names stay, so that a stack trace can be read.
      minifyWhitespace: true,
      minifySyntax: true,
      lineLimit: 200,
      legalComments: 'none',
      metafile: true,
      logLevel: 'warning',
      plugins: [ownCode(addScript), leaveOut, ...(isSplit ? [lazyPackages] : [])],
    });
    for (const input of Object.keys(metafile.inputs)) {
      if (!input.startsWith(`${LAZY_NAMESPACE}:`)) inputs.add(resolve(input));
    }
  }
  return [...inputs];
}

function ownCode(addScript: (path: string) => string): Plugin {
  return {
    name: 'own-code',
    setup(builder) {
      builder.onLoad({ filter: /\.js$/ }, async ({ path }) => {
        if (path.includes('node_modules')) return undefined;
        const contents = (await readFile(path, 'utf8'))
          .replace(/^#!.*/, '')
          .replaceAll(LAZY_REQUIRE, 'require(')
          .replace(WORKER_URL, (_url, _quote, script: string) => {
            return `new URL('./${addScript(resolve(dirname(path), script))}', import.meta.url)`;
          });
        return { contents };
      });
    },
  };
}

const leaveOut: Plugin = {
  name: 'leave-out',
  setup(builder) {
    const filter = new RegExp(`^(${LEFT_OUT.join('|')})(/|$)`);
    builder.onResolve({ filter }, ({ path }) => ({ path, namespace: 'left-out' }));
    builder.onLoad({ filter: /./, namespace: 'left-out' }, () => ({
      contents: 'module.exports = {};',
    }));
  },
};
