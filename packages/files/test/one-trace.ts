// One trace in every format: café calls 支付, which fails, and then an untraced database.
export const TRACE_ID = 'fedcba9876543210ffeeddccbbaa9988';
export const START_US = 1_773_475_200_000_001;

export const LINKS = [
  { parent: 'café', child: 'db', callCount: 1, errorCount: 0 },
  { parent: 'café', child: '支付', callCount: 1, errorCount: 1 },
];

const [CALL, CALLED, QUERY] = ['a00000000000000a', 'b00000000000000b', 'c00000000000000c'];

export const otlpSpan = (fields) => ({
  traceId: TRACE_ID,
  spanId: CALL,
  name: 'a "name" with }] and \\',
  startTimeUnixNano: `${START_US}000`,
  endTimeUnixNano: `${START_US + 250}000`,
  ...fields,
});

export const attribute = (key, stringValue) => ({ key, value: { stringValue } });

export const resourceSpans = (service, ...spans) => ({
  resource: { attributes: [attribute('host.name', 'h'), attribute('service.name', service)] },
  scopeSpans: [{ scope: { name: 'http' }, spans }],
});

export const otlp = {
  resourceSpans: [
    resourceSpans(
      'café',
      otlpSpan({ kind: 3, parentSpanId: '' }),
      otlpSpan({ spanId: QUERY, kind: 3, attributes: [attribute('peer.service', 'db')] }),
    ),
    resourceSpans(
      '支付',
      otlpSpan({ spanId: CALLED, parentSpanId: CALL, kind: 2, status: { code: 2 } }),
    ),
  ],
};

const jaegerSpan = (spanID, processID, tags, references = []) => ({
  traceID: TRACE_ID,
  spanID,
  references,
  startTime: START_US,
  duration: 250,
  tags: Object.entries(tags).map(([key, value]) => ({ key, type: typeof value, value })),
  processID,
  warnings: null,
});

const host = { key: 'host.name', type: 'string', value: 'h' };

export const jaegerTrace = {
  traceID: TRACE_ID,
  spans: [
    jaegerSpan(CALL, 'p1', { 'span.kind': 'client' }),
    jaegerSpan(QUERY, 'p1', { 'span.kind': 'client', 'peer.service': 'db' }),
    jaegerSpan(CALLED, 'p2', { 'span.kind': 'server', error: true }, [
      { refType: 'CHILD_OF', traceID: TRACE_ID, spanID: CALL },
    ]),
  ],
  processes: {
    p1: { serviceName: 'café', tags: [host] },
    p2: { serviceName: '支付', tags: [host] },
  },
};

const zipkinSpan = (id, fields) => ({
  traceId: TRACE_ID,
  id,
  timestamp: START_US,
  duration: 250,
  ...fields,
});
const [cafe, pay, db] = ['café', '支付', 'db'].map((serviceName) => ({ serviceName }));

export const zipkinV2 = [
  zipkinSpan(CALL, { kind: 'CLIENT', localEndpoint: cafe }),
  zipkinSpan(CALL, { kind: 'SERVER', shared: true, localEndpoint: pay, tags: { error: '' } }),
  zipkinSpan(QUERY, { parentId: 'd', kind: 'CLIENT', localEndpoint: cafe, remoteEndpoint: db }),
];

const annotation = (value, endpoint, afterUs) => ({
  timestamp: START_US + afterUs,
  value,
  endpoint,
});

export const zipkinV1 = [
  zipkinSpan(CALL, {
    annotations: [
      annotation('cs', cafe, 0),
      annotation('sr', pay, 1),
      annotation('ss', pay, 2),
      annotation('cr', cafe, 250),
    ],
    binaryAnnotations: [{ key: 'error', value: '', endpoint: pay }],
  }),
  zipkinSpan(QUERY, {
    parentId: 'd',
    annotations: [annotation('cs', cafe, 0), annotation('cr', cafe, 250)],
    binaryAnnotations: [{ key: 'sa', value: true, endpoint: db }],
  }),
];
