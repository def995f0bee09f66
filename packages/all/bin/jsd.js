#!/usr/bin/env node
// The build has written the help down, so that it needs nothing loaded.
if (process.argv.length === 3 && ['--help', '-h'].includes(process.argv[2])) {
  process.stdout.write((await import('../dist/help.js')).default);
} else {
  const { main } = await import('@jsd/job');
  const { jsdBin } = await import('../dist/bin.js');
  await main(jsdBin(import.meta.url));
}
