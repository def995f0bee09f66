import type { CountersData } from '@jsd/core';
import type { CallsData, TargetGroupData } from './counted.ts';
import type { StoredCalls, StoredCounters, StoredTargetGroup } from './version-1.ts';

export function encodeCounters({ links, services, targets }: CountersData): StoredCounters {
  return {
    links: links.map((link) => {
      const untraced = (['parent', 'child'] as const).filter((end) => !link[`${end}Traced`]);
      const { parent, child } = link;
      return { parent, child, ...(untraced.length > 0 && { untraced }), ...encodeCalls(link) };
    }),
    services: services?.map(([name, { entryCalls, orphanCalls, untargetedCalls }]) => ({
      name,
      entryCalls,
      orphanCalls,
      untargetedCalls,
    })),
    targets: targets && { groupLimit: targets.groupLimit, groups: targets.groups.map(encodeGroup) },
  };
}

function encodeCalls({ calls, errors, latency }: CallsData): StoredCalls {
  // In order, they pack better.
  return { calls, errors, latency: latency?.toSorted(([a], [b]) => a - b).flat() };
}

function encodeGroup(group: TargetGroupData): StoredTargetGroup {
  const { service, end, kind, from, isFolded, entries } = group;
  const targets = entries.map(({ target, answeredBy, calls, fallbackCalls }) => {
    const { peer, cluster, host, port, rpc, database, queue, name } = target;
    const names = { peer, cluster, host, port, rpc, database, queue, name };
    const unanswered = calls && encodeCalls(calls);
    const fallback = fallbackCalls && encodeCalls(fallbackCalls);
    return { ...names, answeredBy, unanswered, fallback };
  });
  return { service, end, kind, attributes: from, folded: isFolded, targets };
}
