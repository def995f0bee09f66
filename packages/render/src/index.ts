export { alignColumns } from './align-columns.ts';
export { formatCount, formatDuration } from './figures.ts';
export { FORMATS, type Format, formatOfPath, render, showsLatency } from './formats.ts';
export type { GraphView } from './graph-view.ts';
export { type ServedPage, servedPage } from './html.ts';
export { type DeepDependency, deepDependencies, type PathsView, renderPaths } from './paths.ts';
export { printable } from './printable.ts';
export { parseTraceUrl } from './trace-url.ts';
