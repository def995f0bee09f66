import * as z from 'zod';
import type { Sum } from '../ranges.ts';
import { rangeParameter, route } from './route.ts';
import * as shapes from './shapes.ts';

const query = z.strictObject({ days: rangeParameter });

const nodesRoute = route({
  path: '/api/v1/grafana/nodes',
  summary: "The table of nodes for Grafana's Node Graph",
  query,
  reply: z.array(
    z.object({
      id: z.string(),
      title: z.string(),
      subtitle: z.string().describe('Its kind.'),
      mainstat: shapes.count.describe('The calls to it.'),
      secondarystat: shapes.count.describe('Those that failed.'),
      arc__succeeded: z.number(),
      arc__succeeded_color: z.string(),
      arc__failed: z.number(),
      arc__failed_color: z.string(),
    }),
  ),
  async answer({ days }, { ranges }) {
    const sum = await ranges.named(days);
    const kinds = new Map<string, string>([
      ...sum.peers.map((name) => [name, 'peer'] as const),
      ...(sum.nodes ?? []).map(({ name, kind }) => [name, kind] as const),
    ]);
    return Array.from(callsToNodes(sum), ([name, { calls, errors }]) => {
      const failed = calls === 0 ? 0 : errors / calls;
      return {
        id: name,
        title: name,
        subtitle: kinds.get(name) ?? 'service',
        mainstat: calls,
        secondarystat: errors,
        arc__succeeded: 1 - failed,
        arc__succeeded_color: 'green',
        arc__failed: failed,
        arc__failed_color: 'red',
      };
    });
  },
});

const edgesRoute = route({
  path: '/api/v1/grafana/edges',
  summary: "The table of edges for Grafana's Node Graph",
  query,
  reply: z.array(
    z.object({
      id: z.string(),
      source: z.string(),
      target: z.string(),
      mainstat: shapes.count.describe('Its calls.'),
      secondarystat: shapes.count.describe('Those that failed.'),
      detail__p50_ms: z.number().nullable(),
      detail__p95_ms: z.number().nullable(),
      detail__p99_ms: z.number().nullable(),
    }),
  ),
  async answer({ days }, { ranges }) {
    const { links } = await ranges.named(days);
    return links.map(({ parent, child, callCount, errorCount, latencyMs }) => ({
      id: JSON.stringify([parent, child]),
      source: parent,
      target: child,
      mainstat: callCount,
      secondarystat: errorCount,
      detail__p50_ms: latencyMs?.p50 ?? null,
      detail__p95_ms: latencyMs?.p95 ?? null,
      detail__p99_ms: latencyMs?.p99 ?? null,
    }));
  },
});

function callsToNodes({ links, nodes = [] }: Sum): Map<string, { calls: number; errors: number }> {
  const names = [...nodes.map(({ name }) => name), ...links.map(({ parent }) => parent)];
  const totals = new Map(names.map((name) => [name, { calls: 0, errors: 0 }]));
  for (const { child, callCount, errorCount } of links) {
    const { calls = 0, errors = 0 } = totals.get(child) ?? {};
    totals.set(child, { calls: calls + callCount, errors: errors + errorCount });
  }
  return totals;
}

export const grafanaRoutes = [nodesRoute, edgesRoute];
