#!/usr/bin/env node
import { bundleLibrary, bundleVariant, VARIANTS } from '../dist/index.js';

const named = process.argv.slice(2);
if (named[0] === '--list') {
  console.log(JSON.stringify(VARIANTS));
} else {
  for (const name of named.length > 0 ? named : VARIANTS) {
    await (name === 'library' ? bundleLibrary() : bundleVariant(name));
  }
}
