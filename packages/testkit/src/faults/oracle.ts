import { deepStrictEqual, equal, ok } from 'node:assert';
import { isDeepStrictEqual } from 'node:util';
import { compareLinks } from '@jsd/core';
import type { BinResult } from '../run-bin.ts';
import type { StoredLink } from '../store-under-test.ts';

type Links = readonly StoredLink[];

/** Only these excuse a short count. A warning of anything else would pass any graph. */
const SAYS_SPANS_ARE_MISSING =
  /may (have missed|lack spans|be gone)|is missed|(are not|cannot be) counted|spans cannot be read|were deleted|no stored links are lost|There are no spans/;

export function expectExact(stored: Links, right: Links, logs: string): void {
  deepStrictEqual({ links: stored, logs }, { links: right, logs });
}

/** `stored` is one of `graphs`; or, `byLink`, each of its links is as in one of them. */
export function expectOneOf(
  stored: Links,
  graphs: readonly Links[],
  byLink: boolean,
  logs: string,
): void {
  const isAsInOne = (link: StoredLink) =>
    graphs.some((graph) => isDeepStrictEqual(linkIn(graph, link), linkIn(stored, link)));
  const isRight = byLink
    ? [...graphs.flat(), ...stored].every(isAsInOne)
    : graphs.some((graph) => isDeepStrictEqual(graph, stored));
  ok(isRight, `A failed run left links that no run found: ${JSON.stringify(stored)}\n${logs}`);
}

/** No count is below `least`, none is above `most`, and no link is missing from `most`. */
export function expectBetween(stored: Links, least: Links, most: Links, logs: string): void {
  for (const link of [...stored, ...least]) {
    const name = `${link.parent} to ${link.child}`;
    ok(linkIn(most, link), `The link from ${name} does not exist.\n${logs}`);
    for (const count of ['callCount', 'errorCount'] as const) {
      const countIn = (links: Links) => linkIn(links, link)?.[count] ?? 0;
      const [found, low, high] = [countIn(stored), countIn(least), countIn(most)];
      ok(found >= low, `The ${count} from ${name} fell from ${low} to ${found}.\n${logs}`);
      ok(found <= high, `The ${count} from ${name} is ${found}, of only ${high}.\n${logs}`);
    }
  }
}

/** `stored` is exactly `present` and some of `arrivals`, which are graphs that share no link. */
export function expectWholeArrivals(
  stored: Links,
  present: Links,
  arrivals: readonly Links[],
  logs: string,
): void {
  const seen = arrivals.filter((links) => links.some((link) => linkIn(stored, link)));
  expectExact(stored, [...present, ...seen.flat()].sort(compareLinks), logs);
}

export function warnsOfLoss({ logs }: Pick<BinResult, 'logs'>): boolean {
  return logs.some(({ level, msg }) => level === 'warn' && SAYS_SPANS_ARE_MISSING.test(msg));
}

export function expectOrderly(result: BinResult, mayCrash = false): void {
  const { code, errors, stdout, stderr } = result;
  const error = errors.at(-1);
  ok(code === 0 || (code === 1 && error), `It exited with ${code} and no reason:\n${stderr}`);
  const surprise = mayCrash ? /^Unexpected failure/ : /^Unexpected failure|crashed/;
  ok(!surprise.test(error?.msg ?? ''), `It did not know what hit it:\n${stderr}`);
  equal(stdout, '', 'A driver wrote to standard output.');
}

function linkIn(links: Links, { parent, child }: StoredLink): StoredLink | undefined {
  return links.find((link) => link.parent === parent && link.child === child);
}
