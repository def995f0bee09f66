import type { SeededSpan } from './seeded-trace.ts';
import { isTraced } from './shop.ts';

/** Every number is whole. */
export type Attributes = Readonly<Record<string, string | number | boolean>>;

export const SCOPE = { name: '@opentelemetry/instrumentation-http', version: '0.57.2' };

/** What OpenTelemetry's instrumentation might record. Only `peer.service` bears on the graph. */
export function attributesOf(span: SeededSpan): Attributes {
  const { kind, remote, isBare } = span;
  const attributes = isBare ? {} : httpAttributesOf(span);
  // A producer's peer must be passed over, since its consumer is traced.
  if (remote && !isTraced(remote) && kind !== 'consumer') attributes['peer.service'] = remote;
  return attributes;
}

function httpAttributesOf({
  id,
  service,
  error,
  remote,
}: SeededSpan): Record<string, Attributes[string]> {
  const host = `${remote ?? service}.shop.svc.cluster.local`;
  return {
    'http.request.method': error ? 'POST' : 'GET',
    'http.response.status_code': error ? 500 : 200,
    'url.full': `http://${host}:8080/api/v1/items/${id.slice(0, 10)}`,
    'server.address': host,
    'server.port': 8080,
    'user_agent.original': `${service}/1.42.0 (linux; x64)`,
    'cache.hit': id < '8',
  };
}

/** The attributes, with those that Jaeger adds when it stores a span. */
export function jaegerTagsOf(span: SeededSpan): Attributes {
  return {
    ...(!span.isBare && { 'otel.scope.name': SCOPE.name, 'otel.scope.version': SCOPE.version }),
    ...attributesOf(span),
    'span.kind': span.kind,
    ...(span.error && { error: true }),
  };
}

/** Jaeger's process tags: the resource's attributes, but for `service.name`. */
export function resourceOf(service: string): Attributes {
  return {
    'service.version': '1.42.0',
    'service.namespace': 'shop',
    'deployment.environment.name': 'production',
    'host.name': `${service}-7d9f8b6c5d-x2k4p`,
    'k8s.pod.name': `${service}-7d9f8b6c5d-x2k4p`,
    'telemetry.sdk.language': 'nodejs',
    'telemetry.sdk.name': 'opentelemetry',
    'telemetry.sdk.version': '1.30.1',
  };
}
