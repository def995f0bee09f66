import type { SettingsReader } from '@jsd/kit';
import { type Log, type LogFields, type LogLevel, logTo } from '@jsd/kit';
import { type ProgressDisplay, progressAsLines } from './progress.ts';
import { logSettings } from './settings.ts';
import { TextLog } from './text-log.ts';

const SEVERITY: Readonly<Record<LogLevel, number>> = { debug: 0, info: 1, warn: 2, error: 3 };

type WriteLine = (level: LogLevel, message: string, fields?: LogFields) => void;

/** The process's log, on standard error. Every line passes the secrets filter. */
export async function openLog(
  settings: SettingsReader,
): Promise<{ log: Log; progress: ProgressDisplay }> {
  const { level: threshold, format } = settings.read(logSettings);
  const onTerminal = process.stderr.isTTY && process.env.TERM !== 'dumb';
  const text = format === 'text' || (format === 'auto' && onTerminal) ? new TextLog() : undefined;
  const write: WriteLine = text ? text.write.bind(text) : await jsonLines();
  const log = settings.secrets.hiddenFrom(
    logTo((level, message, fields) => {
      if (SEVERITY[level] >= SEVERITY[threshold]) write(level, message, fields);
    }),
  );
  return { log, progress: text && onTerminal ? text : progressAsLines(log) };
}

async function jsonLines(): Promise<WriteLine> {
  const { default: pino } = await import('pino');
  const logger = pino(
    {
      level: 'debug',
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    pino.destination({ fd: process.stderr.fd, sync: true }),
  );
  return (level, message, fields = {}) => logger[level](fields, '%s', message);
}
