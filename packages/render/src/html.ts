import { type GraphView, serviceNames } from './graph-view.ts';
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

export function toPageData({ title, links, peers }: GraphView): PageData {
  const names = serviceNames(links);
  const indexes = new Map(names.map((name, index) => [name, index]));
  const peerNames = new Set(peers);
  return {
    title: printable(title),
    services: names.map((name) => ({ name: printable(name), isPeer: peerNames.has(name) })),
    links: links.map(({ parent, child, callCount, errorCount, latencyMs: ms }): PageLink => {
      const counts = [
        indexes.get(parent) ?? 0,
        indexes.get(child) ?? 0,
        callCount,
        errorCount,
      ] as const;
      return ms === undefined ? counts : [...counts, [ms.p50, ms.p95, ms.p99]];
    }),
  };
}
