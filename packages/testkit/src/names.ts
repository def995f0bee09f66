import { randomBytes } from 'node:crypto';

/** A name that no other suite or run has, fit for a keyspace, a database or an index prefix. */
export function uniqueName(prefix: string): string {
  return `${prefix}_${randomBytes(4).toString('hex')}`;
}
