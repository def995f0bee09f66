export { jsdBin } from './bin.ts';
// biome-ignore lint/performance/noReExportAll: that file lists them by name
export * from './library-index.ts';
