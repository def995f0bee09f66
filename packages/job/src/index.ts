export { type Log, type LogFields, type LogLevel, silentLog } from './log/log.ts';
export { Secrets } from './log/secrets.ts';
export { type RetryOptions, requestSettings, retry } from './retry.ts';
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
