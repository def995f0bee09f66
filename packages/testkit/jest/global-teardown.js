export { endRun as default } from '../dist/servers/run.js';
