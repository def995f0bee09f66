import { formatCount } from '@jsd/render';

/** `1 span`, `12,000 spans`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}
