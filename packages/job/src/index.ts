export { type Bin, storeBin } from './cli/bin.ts';
export { helpText, settingsOf } from './cli/help.ts';
export { main } from './cli/main.ts';
export { EXIT, type ExitCode, type ProcessContext, runProcess } from './cli/run-process.ts';
export { readSavedGraph } from './diff/saved-graph.ts';
export { finding, tlsFinding } from './findings.ts';
export { steadyHeapGrowth } from './heap.ts';
export { type Log, type LogFields, type LogLevel, silentLog } from './log/log.ts';
export { Secrets } from './log/secrets.ts';
export { logSettings } from './log/settings.ts';
export { type RetryOptions, requestSettings, retry } from './retry.ts';
export { concurrently } from './runner/concurrently.ts';
export type { ClusterDriver, RunContext, ShardJob, ShardRunner } from './runner/shard-runner.ts';
export { serveShards } from './runner/worker.ts';
export { deliver, type WorkerMessage } from './runner/worker-messages.ts';
export { settingsHelp, settingsMarkdown } from './settings/describe.ts';
export { splitWords, unquote } from './settings/quotes.ts';
export { type Environment, SettingsReader } from './settings/reader.ts';
export {
  type Setting,
  type SettingGroup,
  type Settings,
  type SettingValues,
  settingGroup,
} from './settings/setting.ts';
export { type SettingType, types } from './settings/types.ts';
export type { StoreContext, StoreDriver, StoreEntry, StoreOptions } from './store-driver.ts';
export { counted, decodeText, detectEncoding } from './text.ts';
export { explainTlsError } from './tls/explain-error.ts';
export { readJavaOptions } from './tls/java-options.ts';
export { readTls } from './tls/read-tls.ts';
export { type TlsPrefix, tlsSettings } from './tls/settings.ts';
export { type TlsConfig, tlsOptions } from './tls/tls-config.ts';
export { VERSION } from './version.ts';
export { writeFileWhole } from './write-file.ts';
