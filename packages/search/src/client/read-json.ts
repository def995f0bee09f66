import type { Hit } from './page.ts';

const HITS = '"hits":[';
// Within a string its quotes would be escaped.
const NEXT_HIT = ',{"_index":';

export type TakeHit = (hit: Hit) => void;

/** What a `TakeHit` threw, which is no fault of the server's. */
export class TakingFailed extends Error {}

/**
 * Parses a reply, less the hits that it could give to `take` as they arrived. Those die young,
 * where a page that is parsed whole would take ten times the memory of its spans. Text that is laid
 * out in any other way is parsed whole.
 */
export async function readJson(chunks: AsyncIterable<string>, take?: TakeHit): Promise<unknown> {
  let head = '';
  let rest = '';
  let taker = take;
  for await (const chunk of chunks) {
    const cut = taker ? chunk.lastIndexOf(NEXT_HIT) : -1;
    if (taker === undefined || cut < 0) {
      rest += chunk;
      continue;
    }
    const text = rest + chunk.slice(0, cut);
    const start = head === '' ? text.indexOf(HITS) + HITS.length : 0;
    const hits = tryList(text.slice(start));
    if (hits === undefined) {
      taker = undefined;
      rest += chunk;
    } else {
      head ||= text.slice(0, start);
      rest = chunk.slice(cut + 1);
      giveAll(hits, taker);
    }
  }
  const text = head + rest;
  return text === '' ? text : JSON.parse(text);
}

/** Undefined if the text was cut within a hit, as at an `_index` in a document. */
function tryList(items: string): Hit[] | undefined {
  try {
    return JSON.parse(`[${items}]`);
  } catch {
    return undefined;
  }
}

function giveAll(hits: readonly Hit[], take: TakeHit): void {
  try {
    for (const hit of hits) take(hit);
  } catch (cause) {
    throw new TakingFailed('', { cause });
  }
}
