import type { SearchClient } from '../client/client.ts';
import { type Search, searchPage, shuffled } from '../client/search.ts';

const TRIAL_SPANS = 100;
const MOST_MEAN_LENGTH = 1500;

/**
 * Whether the documents of `search` are best fetched whole. To filter one, the server has to parse
 * it and write it anew, which costs more than sending a small one as it is.
 */
export async function areSmall(client: SearchClient, search: Search): Promise<boolean> {
  const paging = { size: TRIAL_SPANS, sort: ['_score'] };
  const { hits } = await searchPage(client, shuffled(search), paging);
  const length = JSON.stringify(hits.map(({ _source }) => _source)).length;
  return length <= hits.length * MOST_MEAN_LENGTH;
}
