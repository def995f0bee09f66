#!/usr/bin/env node
import { main, storeBin } from '@jsd/job';
import { stores } from '../dist/index.js';

await main(storeBin('jsd-elasticsearch8', import.meta.url, stores));
