import type { GraphView } from './graph-view.ts';
import { shownNodes } from './nodes.ts';
import type { PageData, PageLink } from './page-data.ts';
import { printable, unicodeEscape } from './printable.ts';

export async function renderHtml(view: GraphView): Promise<string> {
  const [beforeTitle, beforeData, afterData] = (await import('#page-assets')).pageParts;
  const data = toPageData(view);
  const title = data.title.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  // Without a "<", no name can close the script element or open a comment in it.
  const json = JSON.stringify(data).replaceAll('<', unicodeEscape);
  return beforeTitle + title + beforeData + json + afterData;
}

export function toPageData(view: GraphView): PageData {
  const nodes = shownNodes(view);
  const indexes = new Map(nodes.map(({ name }, index) => [name, index]));
  return {
    title: printable(view.title),
    isArchitecture: view.nodes !== undefined,
    services: nodes.map((node) => ({ ...node, name: printable(node.name) })),
    links: view.links.map((link): PageLink => {
      const { parent, child, callCount, errorCount, inferredCount = 0, latencyMs: ms } = link;
      const ends = [indexes.get(parent) ?? 0, indexes.get(child) ?? 0] as const;
      const counts = [...ends, callCount, errorCount, inferredCount] as const;
      return ms === undefined ? counts : [...counts, [ms.p50, ms.p95, ms.p99]];
    }),
  };
}
