// A build step: see bin/jsd.js.
import { writeFileSync } from 'node:fs';
import { helpText } from '@jsd/job';
import { jsdBin } from './bin.ts';

const text = await helpText(jsdBin(import.meta.url));
writeFileSync(new URL('help.js', import.meta.url), `export default ${JSON.stringify(text)};\n`);
