import { type Graph, JsdError, messageOf } from '@jsd/core';
import type { GraphRequest } from '@jsd/engine';
import { writeFileWhole } from '@jsd/kit';
import { FORMATS, type Format, formatOfPath, render, showsLatency } from '@jsd/render';
import { type Command, print } from './command.ts';

interface Output {
  readonly format: Format;
  /** Undefined means standard output. */
  readonly path: string | undefined;
}

/** What `--format` and `--out` ask of the engine. */
export function readOutput(command: Command): Pick<GraphRequest, 'latency' | 'show'> {
  const output = chooseOutput(command);
  return {
    latency: showsLatency(output.format),
    show: (graph, title) => writeGraph(command, output, graph, title),
  };
}

function chooseOutput(command: Command): Output {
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
async function writeGraph(
  command: Command,
  { format, path }: Output,
  graph: Graph,
  title: string,
): Promise<string> {
  const text = await render(
    { title, links: graph.links(), peers: graph.peers(), nodes: graph.nodes() },
    format,
  );
  if (path === undefined) {
    print(command, text);
    return 'Printed them.';
  }
  command.progress.clear();
  try {
    await writeFileWhole(path, text);
    return `Wrote ${path}.`;
  } catch (cause) {
    throw new JsdError(`Cannot write ${path}: ${messageOf(cause)}. Change --out.`, { cause });
  }
}
