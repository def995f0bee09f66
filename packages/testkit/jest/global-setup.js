export { beginRun as default } from '../dist/servers/run.js';
