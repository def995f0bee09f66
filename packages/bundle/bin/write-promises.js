#!/usr/bin/env node
// With --check, it writes nothing, and fails on the files that it would have changed.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { promisesOfPackages } from '../dist/promises.js';

for (const [path, text] of promisesOfPackages()) {
  if (!process.argv.includes('--check')) {
    writeFileSync(path, text);
  } else if (
    spawnSync('diff', ['-u', path, '-'], { input: text, stdio: ['pipe', 2, 2] }).status !== 0
  ) {
    process.exitCode = 1;
  }
}
