import { type Graph, JsdError, messageOf } from '@jsd/core';
import { writeFileWhole } from '@jsd/kit';
import { FORMATS, type Format, formatOfPath, render } from '@jsd/render';
import type { Command } from './command.ts';

export interface Output {
  readonly format: Format;
  /** Undefined means standard output. */
  readonly path: string | undefined;
}

export function readOutput(command: Command): Output {
  const { flags, settings } = command;
  const path = flags.out === '-' ? undefined : flags.out;
  if (flags.format !== undefined || path === undefined) {
    return { format: readFormat(command, FORMATS), path };
  }
  const format = formatOfPath(path);
  if (format === undefined) {
    settings.reject(
      `The extension of "${path}" names no format. Add --format ${FORMATS.join('|')}.`,
    );
  }
  return { format: format ?? 'table', path };
}

export function readFormat<F extends Format>(
  { flags, settings }: Command,
  offered: readonly F[],
): F | 'table' {
  if (flags.format === undefined) return 'table';
  const format = offered.find((name) => name === flags.format?.trim().toLowerCase());
  if (format === undefined) {
    settings.reject(`--format must be one of ${offered.join(', ')}, not "${flags.format}".`);
  }
  return format ?? 'table';
}

/** Returns a sentence for the summary. */
export async function writeGraph(
  { format, path }: Output,
  graph: Graph,
  title: string,
): Promise<string> {
  const text = await render({ title, links: graph.links(), peers: graph.peers() }, format);
  if (path === undefined) {
    process.stdout.write(text);
    return 'Printed them.';
  }
  try {
    await writeFileWhole(path, text);
    return `Wrote ${path}.`;
  } catch (cause) {
    throw new JsdError(`Cannot write ${path}: ${messageOf(cause)}. Change --out.`, { cause });
  }
}
