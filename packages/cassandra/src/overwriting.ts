import { type Link, totalCalls } from '@jsd/core';

/**
 * Writes with one timestamp are mixed, and the driver's own clock counts only in milliseconds.
 * Random microseconds keep apart two runs that end together.
 */
export function writeTimestamp(): number {
  return Date.now() * 1000 + Math.floor(Math.random() * 1000);
}

/** Cassandra keeps the write with the later timestamp, and tells the loser nothing. */
export function overwrittenWarnings(
  stored: readonly Link[],
  written: readonly Link[],
  day: string,
  table: string,
): string[] {
  if (stored.length === written.length && totalCalls(stored) === totalCalls(written)) return [];
  return [
    `${table} holds another writer's links for ${day}, which have a later timestamp. Look for a second job, or a clock that is ahead.`,
  ];
}
