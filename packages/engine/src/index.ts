export { checkStore } from './commands/check.ts';
export {
  canCompareErrors,
  type Difference,
  differences,
  type Figures,
} from './commands/differences.ts';
export { type ExplainedTrace, explainTrace } from './commands/explain.ts';
export type { ExplainedSpan } from './commands/explanation.ts';
export { type GraphRequest, graphOf } from './commands/graph.ts';
export { graphsOfDays } from './commands/graphs-of-days.ts';
export { type RunRequest, runDays } from './commands/run.ts';
export { type Controls, configureJob, type Job, type JobRequest } from './job.ts';
export { daysText, type JobSettings, jobSettings } from './job-settings.ts';
export type { Progress } from './progress.ts';
export type { DayOutcome, RunSummary, Summary } from './results.ts';
export type { ClusterDriver, RunContext, ShardJob, ShardRunner } from './runner/shard-runner.ts';
export { runWorker, serveShards } from './runner/worker.ts';
export { deliver, type WorkerMessage } from './runner/worker-messages.ts';
export { type Catalog, storeChoiceSettings } from './store-choice.ts';
export { logSummary } from './summary.ts';
export { AbortError, type CallOptions, withJob } from './with-job.ts';
