#!/usr/bin/env node
import { bundleVariant, VARIANTS } from '../dist/index.js';

const named = process.argv.slice(2);
for (const variant of named.length > 0 ? named : VARIANTS) await bundleVariant(variant);
