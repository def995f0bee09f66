export { daysText, type JobSettings, jobSettings } from './job-settings.ts';
export type { ClusterDriver, RunContext, ShardJob, ShardRunner } from './runner/shard-runner.ts';
export { followSpanLinks } from './runner/span-links.ts';
export { ThreadRunner } from './runner/thread-runner.ts';
export { runWorker, serveShards } from './runner/worker.ts';
export { deliver, type WorkerMessage } from './runner/worker-messages.ts';
