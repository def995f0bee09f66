import type { Graph, GraphData } from '../graph.ts';
import { compareText } from '../link.ts';
import { MAX_OPERATIONS, OTHER_OPERATIONS, shortestFirst } from './operation-counts.ts';

const MOST_NAMED_SERVICES = 3;

type LinkData = GraphData[number];

/**
 * A copy of the graph in which no service has more than `MAX_OPERATIONS` names over all its links.
 * Each link has kept that many by the same order, so the names that stay here have lost no call.
 */
export function limitOperations(graph: Graph): Graph {
  const crowded = new Set<string>();
  const limited = graph.withLinks((links) => {
    const kept = keptNames(links);
    return links.map((link) => {
      const operations = link.operations?.map((each) => {
        if (kept.get(ownerOf(link))?.has(each.name)) return each;
        crowded.add(ownerOf(link));
        return { ...each, name: OTHER_OPERATIONS };
      });
      return { ...link, operations };
    });
  });
  if (crowded.size > 0) limited.warnings.push(warningAbout([...crowded].sort(compareText)));
  return limited;
}

/** The service whose spans name the link's operations. */
function ownerOf({ parent, child, childTraced }: LinkData): string {
  return childTraced ? child : parent;
}

function keptNames(links: GraphData): Map<string, Set<string>> {
  const names = new Map<string, Set<string>>();
  for (const link of links) {
    const ofService = names.get(ownerOf(link)) ?? new Set();
    for (const { name } of link.operations ?? [])
      if (name !== OTHER_OPERATIONS) ofService.add(name);
    names.set(ownerOf(link), ofService);
  }
  for (const [service, all] of names) {
    if (all.size <= MAX_OPERATIONS) continue;
    names.set(service, new Set([...all].sort(shortestFirst).slice(0, MAX_OPERATIONS)));
  }
  return names;
}

function warningAbout(services: readonly string[]): string {
  const named = services.slice(0, MOST_NAMED_SERVICES).map((name) => `"${name}"`);
  const more = services.length - named.length;
  return (
    `The spans of ${named.join(', ')}${more > 0 ? ` and ${more} more` : ''} have more than ${MAX_OPERATIONS} distinct names. ` +
    `The longest are counted together as "${OTHER_OPERATIONS}". Name spans by their route, without ids, where they are made.`
  );
}
