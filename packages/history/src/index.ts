export { type DaySettings, differingSettings, rulesOf } from './day-settings.ts';
export { MixedRulesError, NoDaysError, UnreadableDayError } from './errors.ts';
export { fileNameOf } from './folder.ts';
export type { DaySummary } from './format/day-file.ts';
export { History, type HistoryDay } from './history.ts';
export { type Problem, type Range, type RangeOptions, spanOf } from './range.ts';
export { historySettings } from './settings.ts';
