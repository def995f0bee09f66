import { endpointKey } from './endpoint.ts';
import type { ZipkinEndpoint, ZipkinSpan } from './span.ts';

const MOST_ENDPOINTS = 10_000;

/**
 * A decoder makes a trace id and endpoints anew for each span. Passed through here, spans share
 * them, which halves the memory of a large trace.
 */
export class ZipkinSpanPool {
  #endpoints = new Map<string, ZipkinEndpoint>();
  #traceId = '';

  share(span: ZipkinSpan): ZipkinSpan {
    if (span.traceId !== this.#traceId) this.#traceId = span.traceId;
    const { id, parentId, kind, shared, startUs, durationUs, error, database, operation } = span;
    const local = this.#endpoint(span.local);
    const remote = this.#endpoint(span.remote);
    const traceId = this.#traceId;
    return {
      traceId,
      id,
      parentId,
      kind,
      shared,
      local,
      remote,
      startUs,
      durationUs,
      error,
      database,
      operation,
    };
  }

  #endpoint(endpoint: ZipkinEndpoint | undefined): ZipkinEndpoint | undefined {
    if (endpoint === undefined) return undefined;
    const key = endpointKey(endpoint);
    const known = this.#endpoints.get(key);
    if (known !== undefined) return known;
    if (this.#endpoints.size === MOST_ENDPOINTS) this.#endpoints = new Map();
    this.#endpoints.set(key, endpoint);
    return endpoint;
  }
}
