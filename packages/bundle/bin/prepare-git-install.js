#!/usr/bin/env node
// npm runs this in its own clone when it installs from a git URL, and keeps only the bundles.
// It is plain JavaScript because nothing has been compiled yet.
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'));

// The settings of the outer install, such as --global or --omit=dev, are not meant for this one.
const OUTER_SETTING =
  /^npm_config_(global|location|prefix|local_prefix|omit|production)$|^NODE_ENV$/i;
const inherited = Object.entries(process.env).filter(([name]) => !OUTER_SETTING.test(name));
const env = { ...Object.fromEntries(inherited), CI: 'true', TURBO_TELEMETRY_DISABLED: '1' };
const run = (command) => execSync(command, { env, stdio: 'inherit' });

run(`npx --yes ${packageManager} install --frozen-lockfile --filter jsd --filter @jsd/all...`);
run('turbo run build --filter=@jsd/all... --output-logs=errors-only');
run('node packages/bundle/bin/jsd-bundle-variants.js spark library');
