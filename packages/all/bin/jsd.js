#!/usr/bin/env node
// Working out the help would load every store, so the build has written it down.
if (process.argv.length === 3 && ['--help', '-h'].includes(process.argv[2])) {
  process.stdout.write((await import('../dist/help.js')).default);
} else {
  const { main } = await import('@jsd/job');
  const { jsdBin } = await import('../dist/index.js');
  await main(jsdBin(import.meta.url));
}
