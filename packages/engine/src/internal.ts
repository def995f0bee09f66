// For jsd's own packages. Nothing here is promised to other programs.

export { checkStore } from './commands/check.ts';
export { aboutSide, type Diff, diffOf } from './commands/diff.ts';
export { type ExplainedTrace, explainFound, traceIdIn } from './commands/explain.ts';
export type { ExplainedSpan } from './commands/explanation.ts';
export type { HistorySummary } from './commands/graph-of-history.ts';
export {
  graphOfSource,
  observe,
  observed,
  REQUESTS,
  RULES_OF_REQUESTS,
} from './commands/observe.ts';
export type { Operand, Side } from './commands/sides.ts';
export { linksCompared, whyOf } from './commands/why.ts';
export { rangeOf, readHistory, readHistoryDir } from './from-history.ts';
export { configureJob, type JobRequest, periodNamed, refuseWindow, withMarginFor } from './job.ts';
export { daysText, type JobSettings, jobSettings, periodsText } from './job-settings.ts';
export type { Round, RoundContext, RoundTask } from './runner/shard-runner.ts';
export { type RoundChannel, serveRound } from './runner/shuffle/serve-round.ts';
export { serveShards } from './runner/worker.ts';
export { deliver, failureMessage, type WorkerMessage } from './runner/worker-messages.ts';
export { type Sources, warningOnce } from './sources.ts';
export { storeChoiceSettings } from './store-choice.ts';
export { logSummary } from './summary.ts';
export { withSources } from './with-job.ts';
