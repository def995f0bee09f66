import { realpath } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { InputError } from '@jsd/core';
import { type ListedFile, listFiles, whyUnreadable } from '@jsd/kit/input';
import { mayHoldTraces, whyForeign } from './layout.ts';
import { fingerprintOf, type InputFile, readHead } from './live-file.ts';

const TRACE_EXTENSION = /\.(json|jsonl|ndjson|binpb)(\.\w+)?$/i;
const STORED_DAY = /^\d{4}-\d\d-\d\d\.json(\..+\.partial)?$/;
const IN_DEPTH = {
  inDepth: true,
  hidden: /^\./,
  remedy: 'Check the path, in the arguments or in JSD_FILES.',
};

export interface Listing {
  readonly files: readonly InputFile[];
  /** Files in folders that neither their name nor their content marks as traces. */
  readonly leftOut: readonly { readonly path: string; readonly reason: string | undefined }[];
}

/** The named files, and those in the named folders that may hold traces, but for stored days. */
export async function findFiles(paths: readonly string[], linksDir: string): Promise<Listing> {
  const links = await realpath(linksDir).catch(() => undefined);
  const isStoredDay = (path: string) => dirname(path) === links && STORED_DAY.test(basename(path));
  const files = [];
  const leftOut = [];
  for (const file of await listFiles(paths, IN_DEPTH)) {
    const { path, realPath, size, inode, isNamed } = file;
    if (!isNamed && isStoredDay(realPath)) continue;
    const head = headOf(file);
    if (isNamed || (head && (TRACE_EXTENSION.test(path) || mayHoldTraces(head)))) {
      files.push({ path, size, inode, fingerprint: head && fingerprintOf(head) });
    } else {
      leftOut.push({ path, reason: head && whyForeign(head) });
    }
  }
  return { files, leftOut };
}

function headOf({ path, size }: ListedFile): Buffer | undefined {
  try {
    return size === undefined ? undefined : readHead(path, size);
  } catch (cause) {
    throw new InputError(`${path}: ${whyUnreadable(cause)}`, { cause });
  }
}
