export { jsdBin } from './bin.ts';
