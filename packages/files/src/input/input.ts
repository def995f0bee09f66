import { messageOf } from '@jsd/core';

export const STANDARD_INPUT = '-';

export function nameOf(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}

export function whyUnreadable(error: NodeJS.ErrnoException): string {
  if (error.code === 'ENOENT')
    return 'there is no such file or folder. Check the path, in the arguments or in JSD_FILES.';
  if (error.code === 'EACCES') return 'this user has no right to read it.';
  return `it cannot be read: ${messageOf(error)}.`;
}

export function isGzip(start: Uint8Array): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}
