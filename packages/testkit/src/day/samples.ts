import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Link } from '@jsd/core';
import { samplesDir } from '../paths.ts';

// The script that made the demo's answer read only span status. Envoy marks its HTTP 500s with the
// attribute `error` instead, and the demo's classic answer counts those too.
const ENVOY_ERRORS: Readonly<Record<string, number>> = {
  'frontend-proxy>frontend': 1240,
  'frontend-web>frontend-proxy': 454,
};

/** The links that a sample must give under the architecture rules. */
export function architectureLinksOf(sample: 'architecture' | 'otel-demo'): Link[] {
  const file = sample === 'otel-demo' ? 'architecture.links.json' : 'links.json';
  const links: Link[] = JSON.parse(readFileSync(join(samplesDir(), sample, file), 'utf8'));
  return links.map((link) => ({
    ...link,
    errorCount: ENVOY_ERRORS[`${link.parent}>${link.child}`] ?? link.errorCount,
  }));
}
