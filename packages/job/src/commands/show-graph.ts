import type { GraphRequest } from '@jsd/engine';
import { graphOfSource } from '@jsd/engine/internal';
import { type Command, jobOf } from './command.ts';
import { openHistory } from './from-history.ts';

/** Shows one graph, from the history or from spans, and sums up. Gives the number of its links. */
export async function showGraph(
  command: Command,
  files: readonly string[],
  request: GraphRequest,
): Promise<number> {
  const history = async () => (command.flags.history ? openHistory(command, files) : undefined);
  const sources = { ...command, history, jobOf: () => jobOf(command, files) };
  return (await graphOfSource(sources, request)).summary.links;
}
