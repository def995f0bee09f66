import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { JsdError, messageOf, UsageError } from '@jsd/core';
import { writeFileWhole } from '@jsd/kit';
import type { Dataset, Destination } from './dataset.ts';

export const STANDARD_OUTPUT = '-';

const PART = 'part-00000.json';
const CHUNK_CHARS = 2 ** 16;

/** A file if the path is one or is named like one, and else a folder laid out as Spark's. */
export async function openJsonLines(path: string, signal: AbortSignal): Promise<Destination> {
  if (path === STANDARD_OUTPUT) {
    return {
      name: 'standard output',
      async write(dataset) {
        for (const chunk of chunksOf(dataset, signal)) {
          await new Promise((flushed) => process.stdout.write(chunk, flushed));
        }
      },
    };
  }
  const existing = await stat(path).catch(() => undefined);
  const isFolder = existing?.isDirectory() ?? !/\.(json|jsonl|ndjson)$/i.test(path);
  const otherPart = (await readdir(path).catch(() => [])).find(
    (name) => name.startsWith('part-') && name !== PART,
  );
  if (otherPart !== undefined) {
    throw new UsageError(
      `${path} holds ${otherPart}, which would be read together with the new documents. Remove it, or change --out.`,
    );
  }
  const file = isFolder ? join(path, PART) : path;
  return {
    name: file,
    async write(dataset) {
      try {
        await writeFileWhole(file, chunksOf(dataset, signal));
        if (isFolder) await writeFileWhole(join(path, '_SUCCESS'), '');
      } catch (cause) {
        signal.throwIfAborted();
        throw new JsdError(`Cannot write ${file}: ${messageOf(cause)}. Check --out.`, { cause });
      }
    },
  };
}

function* chunksOf(dataset: Dataset, signal: AbortSignal): Iterable<string> {
  let chunk = '';
  for (const { document } of dataset.entries()) {
    chunk += `${JSON.stringify(document)}\n`;
    if (chunk.length < CHUNK_CHARS) continue;
    signal.throwIfAborted();
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
