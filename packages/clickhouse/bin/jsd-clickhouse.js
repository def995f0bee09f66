#!/usr/bin/env node
import { main, storeBin } from '@jsd/job';
import { stores } from '../dist/index.js';

await main(storeBin('jsd-clickhouse', import.meta.url, stores));
