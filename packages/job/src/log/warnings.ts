import type { Log } from '@jsd/kit';

/** Node would print a library's warnings as plain text, among the JSON lines. */
export function logProcessWarnings(log: Log): void {
  process.removeAllListeners('warning');
  process.on('warning', ({ name, message }) => log.debug(`${name}: ${message}`));
}
