import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Random } from '@jsd/testkit';
import { listed, writeText } from './write-text.ts';

/** A file at or past a limit, with the number of calls that it gives or the words of its refusal. */
export interface OddInput {
  readonly name: string;
  write(path: string): void;
  readonly outcome: number | RegExp;
}

interface Shape {
  readonly traceId: string;
  readonly id: string;
  readonly parentId?: string | undefined;
  readonly peer?: string;
}

const START_US = 1_768_478_400_000_000;
const TRACE_ID = 'a'.repeat(32);
const hex = (number: number) => number.toString(16).padStart(16, '0');

function* times<T>(count: number, make: (index: number) => T): Iterable<T> {
  for (let index = 0; index < count; index++) yield make(index);
}

/** One trace, children first, in which span n is the child of span `parentOf(n)`. */
const oneTrace = (spans: number, parentOf: (n: number) => number) => (index: number) => {
  const n = spans - index;
  return { traceId: TRACE_ID, id: hex(n), parentId: n > 1 ? hex(parentOf(n)) : undefined };
};
const bushy = (spans: number) => oneTrace(spans, (n) => Math.ceil((n - 1) / 8));
const chain = (spans: number) => oneTrace(spans, (n) => n - 1);
const pairs = (traceIdOf: (pair: number) => string) => (index: number) => ({
  traceId: traceIdOf(index >> 1),
  id: hex(1 + (index & 1)),
  parentId: index & 1 ? hex(1) : undefined,
});

function jaegerSpan({ traceId, id, parentId, peer }: Shape, index: number): string {
  return JSON.stringify({
    traceID: traceId,
    spanID: id,
    references: parentId && [{ refType: 'CHILD_OF', traceID: traceId, spanID: parentId }],
    startTime: START_US + index,
    duration: 1000,
    tags: peer && [{ key: 'peer.service', type: 'string', value: peer }],
    processID: `p${index % 3}`,
  });
}

const PROCESSES = JSON.stringify(
  Object.fromEntries(times(3, (n) => [`p${n}`, { serviceName: `service-${n}` }])),
);

const jaeger = (spans: number, shapeOf: (index: number) => Shape) => (path: string) => {
  const items = times(spans, (index) => jaegerSpan(shapeOf(index), index));
  writeText(path, listed('{"data":[{"spans":[', items, `],"processes":${PROCESSES}}]}`));
};

function zipkinSpan(shape: Shape, index: number): string {
  const localEndpoint = { serviceName: `service-${index % 3}` };
  return JSON.stringify({
    ...shape,
    kind: 'SERVER',
    timestamp: START_US + index,
    duration: 1000,
    localEndpoint,
  });
}

const zipkin = (spans: number, shapeOf: (index: number) => Shape) => (path: string) =>
  writeText(
    path,
    listed(
      '[',
      times(spans, (index) => zipkinSpan(shapeOf(index), index)),
      ']',
    ),
  );

/** A span with one more member, whose value is `parts`. */
const spanWith =
  (...parts: Iterable<string>[]) =>
  (path: string) => {
    const start = `[${zipkinSpan({ traceId: TRACE_ID, id: hex(1) }, 0).slice(0, -1)},"more":`;
    writeText(path, [start, ...parts.flatMap((part) => [...part]), '}]']);
  };
const mebibytes = (count: number, unit: string) =>
  times(count, () => unit.repeat(2 ** 20 / unit.length));

/** 100 GiB, in gzip members that each hold 16 MiB of `unit`. */
const bomb = (start: string, unit: string) => (path: string) => {
  const member = gzipSync([...mebibytes(16, unit)].join(''));
  writeFileSync(path, Buffer.concat([gzipSync(start), ...times(6400, () => member)]));
};

function randomId(pair: number): string {
  const random = new Random(1, pair);
  return random.id() + random.id();
}

export const ODD_INPUTS: readonly OddInput[] = [
  { name: 'trace-of-900000', write: jaeger(900_000, bushy(900_000)), outcome: 899_999 },
  {
    name: 'zipkin-trace-of-900000',
    write: zipkin(900_000, bushy(900_000)),
    outcome: 899_999,
  },
  { name: 'chain-of-100000', write: jaeger(100_000, chain(100_000)), outcome: 99_999 },
  { name: 'zipkin-chain-of-100000', write: zipkin(100_000, chain(100_000)), outcome: 99_999 },
  { name: 'random-ids', write: jaeger(500_000, pairs(randomId)), outcome: 250_000 },
  {
    name: 'ids-with-one-prefix',
    write: jaeger(
      500_000,
      pairs((n) => 'f'.repeat(16) + hex(n)),
    ),
    outcome: 250_000,
  },
  {
    name: 'ids-with-one-suffix',
    write: jaeger(
      500_000,
      pairs((n) => hex(n) + 'f'.repeat(16)),
    ),
    outcome: 250_000,
  },
  { name: 'span-of-63-MiB', write: spanWith(['"'], mebibytes(63, 'x'), ['"']), outcome: 0 },
  {
    name: 'span-of-63-MiB-in-bits',
    write: spanWith(['['], mebibytes(63, '{},'), ['0]']),
    outcome: 0,
  },
  {
    name: 'span-of-600-MiB',
    write: spanWith(['"'], mebibytes(600, 'x'), ['"']),
    outcome: /larger than 64 MiB/,
  },
  {
    name: 'span-too-deep',
    write: spanWith(mebibytes(10, '[')),
    outcome: /more than 200 levels deep/,
  },
  {
    name: 'trace-too-large',
    write: jaeger(2_000_000, bushy(2_000_000)),
    outcome: /more than 1,000,000 spans/,
  },
  {
    name: 'too-many-links',
    write: jaeger(1_000_000, (n) => ({ traceId: hex(n + 1), id: hex(1), peer: `host-${n}` })),
    outcome: /more than 100,000 distinct links.*PEER_SERVICE_TAG/,
  },
  {
    name: 'too-many-undecodable',
    write: jaeger(200_000, (n) => ({ traceId: hex(n + 1), id: n % 50 ? hex(1) : 'none' })),
    outcome: /4,000 spans .* could not be used.*JSD_MAX_SKIPPED/,
  },
  { name: 'gzip-bomb-of-spaces', write: bomb('[', ' '), outcome: /gzip bomb/ },
  {
    name: 'gzip-bomb-of-spans',
    write: bomb('[', `${zipkinSpan({ traceId: TRACE_ID, id: hex(1) }, 0)},`),
    outcome: /gzip bomb/,
  },
  {
    name: 'gzip-bomb-in-a-string',
    write: bomb('[{"name":"', 'x'),
    outcome: /gzip bomb|larger than 64 MiB/,
  },
];
