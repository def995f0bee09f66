#!/usr/bin/env node
import { bundle } from '../dist/index.js';

const [entry, outfile] = process.argv.slice(2);
if (!outfile) throw new Error('Usage: jsd-bundle ENTRY OUTFILE');
await bundle(entry, outfile);
