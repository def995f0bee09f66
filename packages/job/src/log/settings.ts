import type { LogLevel } from '@jsd/kit';
import { settingGroup, types } from '@jsd/kit';

// The upstream jobs take log4j's levels. None of them silences an error.
const LEVELS = {
  debug: 'debug',
  info: 'info',
  warn: 'warn',
  error: 'error',
  all: 'debug',
  trace: 'debug',
  warning: 'warn',
  fatal: 'error',
  off: 'error',
} as const satisfies Record<string, LogLevel>;

type LevelName = keyof typeof LEVELS;

export const logSettings = settingGroup('Logs', {
  level: {
    name: 'JSD_LOG_LEVEL',
    aliases: ['ZIPKIN_LOG_LEVEL'],
    type: types
      .choice(...(Object.keys(LEVELS) as [LevelName, ...LevelName[]]))
      .transform((name): LogLevel => LEVELS[name]),
    default: 'info',
    help: "`debug`, `info`, `warn` or `error`. Log4j's other levels stand for the nearest of these.",
  },
  format: {
    name: 'JSD_LOG_FORMAT',
    type: types.choice('auto', 'json', 'text'),
    default: 'auto',
    help: '`json` lines or `text`. `auto` means text on a terminal, and JSON elsewhere.',
  },
});
