import type { CountersData } from '@jsd/core';
import type { CallsData, TargetGroupData } from './counted.ts';
import type { StoredCalls, StoredCounters, StoredTargetGroup } from './version-1.ts';

export function decodeCounters({ links, services, targets }: StoredCounters): CountersData {
  return {
    links: links.map((link) => ({
      parent: link.parent,
      child: link.child,
      parentTraced: !link.untraced?.includes('parent'),
      childTraced: !link.untraced?.includes('child'),
      ...decodeCalls(link),
    })),
    services: services?.map(({ name, ...counts }) => [name, counts]),
    targets: targets && { groupLimit: targets.groupLimit, groups: targets.groups.map(decodeGroup) },
  };
}

function decodeCalls({ calls, errors, latency }: StoredCalls): CallsData {
  return { calls, errors, callsByHour: undefined, latency: latency && inPairs(latency) };
}

function inPairs(list: readonly number[]): [number, number][] {
  const pairs: [number, number][] = [];
  for (let at = 0; at < list.length; at += 2) pairs.push([list[at] ?? 0, list[at + 1] ?? 0]);
  return pairs;
}

function decodeGroup(group: StoredTargetGroup): TargetGroupData {
  const { service, end, kind, attributes: from, folded, targets } = group;
  const entries = targets.map(({ answeredBy, unanswered, fallback, ...names }) => ({
    target: { ...names, from },
    answeredBy,
    calls: unanswered && decodeCalls(unanswered),
    fallbackCalls: fallback && decodeCalls(fallback),
  }));
  return { service, end, kind, from, isFolded: folded, entries };
}
