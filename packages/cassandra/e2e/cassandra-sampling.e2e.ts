import { expect, test } from '@jest/globals';
import { DAY_US, windowOfDays } from '@jsd/core';
import { createZipkinKeyspace, type Env, printedLinks, sharedCassandra } from '@jsd/testkit';
import { answeredCall, DAY, jsd, spanId } from './fixtures.ts';
import { SCHEMAS } from './schemas.ts';

const PARTS = ['1-night', '2-morning', '3-afternoon', '4-evening'];
const TRACES_IN_PART = 600;
const TRACES = PARTS.length * TRACES_IN_PART;

/** Both halves of each id are the trace's start, and each quarter of the day calls its own service. */
const spans = Array.from({ length: TRACES }, (_, index) => {
  const startUs = windowOfDays(DAY).fromUs + (index * DAY_US) / TRACES;
  const traceId = spanId(startUs).repeat(2);
  const [client, server] = answeredCall(0, 1, 2, startUs);
  const service = PARTS[Math.floor(index / TRACES_IN_PART)];
  return [
    { ...client, traceId },
    { ...server, traceId, service },
  ];
}).flat();

async function expectFairSample(env: Env) {
  const args = ['graph', '--date', DAY, '--sample', '25%', '--format', 'json'];
  const { stdout, summary } = await jsd(args, env);
  const links = printedLinks(stdout);
  // A trace that is cut would have a missing parent, or a call to its client's peer.
  expect(summary).toMatchObject({ missingParents: 0, sample: 0.25 });
  expect(links.map(({ child }) => child)).toEqual(PARTS);
  // Three standard errors.
  for (const { callCount } of links) expect(Math.abs(callCount - TRACES_IN_PART)).toBeLessThan(128);
  expect(summary?.spansRead).toBeLessThan(0.3 * spans.length);
  const threaded = await jsd(args, { ...env, JSD_SHARDS: '150', SPARK_MASTER: 'local[2]' });
  expect(threaded.stdout).toBe(stdout);
}

test.each(SCHEMAS)('a sample of $title is fair when ids grow with time', async ({ create }) => {
  const keyspace = await create(await sharedCassandra());
  await keyspace.load(spans);
  await expectFairSample(keyspace.env).finally(keyspace.close);
});

test('with STRICT_TRACE_ID=false, it has both partitions of each trace', async () => {
  const keyspace = await createZipkinKeyspace();
  await keyspace.load(
    spans.map((span) =>
      span.kind === 'server'
        ? { ...span, traceId: span.traceId.slice(16).padStart(32, '0') }
        : span,
    ),
  );
  await expectFairSample({ ...keyspace.env, STRICT_TRACE_ID: 'false' }).finally(keyspace.close);
});
