import { distance } from 'fastest-levenshtein';

/** A sentence that offers the nearest of `known`, after a space; or nothing if none is near. */
export function didYouMean(word: string, known: readonly string[]): string {
  // Two letters that changed places count as two edits.
  let limit = Math.max(2, Math.floor(word.length / 4));
  let nearest: string | undefined;
  for (const candidate of known.toReversed()) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits <= limit) [nearest, limit] = [candidate, edits];
  }
  return nearest === undefined ? '' : ` Did you mean ${nearest}?`;
}
