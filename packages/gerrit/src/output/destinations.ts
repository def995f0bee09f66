import type { RequestContext } from '../rest/client.ts';
import type { Destination } from './dataset.ts';
import { openJsonLines, STANDARD_OUTPUT } from './json-lines.ts';
import { openIndex } from './search-index.ts';
import type { OutputConfig } from './settings.ts';

/** The file comes first, so that the documents outlive a failed write to the index. */
export async function openDestinations(
  { out, index }: OutputConfig,
  context: RequestContext,
): Promise<Destination[]> {
  const path = out ?? (index === undefined ? STANDARD_OUTPUT : undefined);
  return [
    ...(path === undefined ? [] : [await openJsonLines(path, context.signal)]),
    ...(index === undefined ? [] : [await openIndex(index, context)]),
  ];
}
