import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from '@jest/globals';
import { tempDir } from '@jsd/testkit';
import { day, fileWith, jsd, newStore } from './shop.ts';

const samples = (exposition) =>
  Object.fromEntries(
    [...exposition.matchAll(/^(\w+) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]),
  );

test('a failed run is recorded beside the figures of the last success', async () => {
  const env = { ...newStore(), JSD_METRICS_FILE: join(tempDir(), 'jsd.prom') };
  const recorded = () => samples(readFileSync(env.JSD_METRICS_FILE, 'utf8'));
  await jsd([day.day], env);
  const success = recorded();
  expect(success).toMatchObject({
    jsd_last_run_success: 1,
    jsd_last_success_timestamp_seconds: success.jsd_last_run_timestamp_seconds,
    jsd_spans: 400,
    jsd_skipped_spans: 0,
    jsd_links: day.links().length,
  });

  await jsd([day.day], { ...env, JSD_FILES: fileWith('cut.json', '{"resourceSpans":[') });
  expect(recorded()).toEqual({
    ...success,
    jsd_last_run_success: 0,
    jsd_last_run_timestamp_seconds: expect.any(Number),
    jsd_last_run_duration_seconds: expect.any(Number),
  });
});

test('metrics are posted with the credentials in the URL; a refusal only warns', async () => {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    requests.push({ method, url, login: headers.authorization, ...samples(await text(request)) });
    response.writeHead(503).end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { code, stderr } = await jsd([day.day], {
    ...newStore(),
    JSD_LOG_LEVEL: 'debug',
    JSD_PUSHGATEWAY_URL: `http://ops:p%40ss-100%@127.0.0.1:${server.address().port}/`,
  }).finally(() => server.close());

  expect(requests).toMatchObject([
    {
      method: 'POST',
      url: '/metrics/job/jsd',
      login: `Basic ${btoa('ops:p@ss-100%')}`,
      jsd_spans: 400,
    },
  ]);
  expect(code).toBe(0);
  expect(stderr).toContain('The metrics did not reach JSD_PUSHGATEWAY_URL: it answered 503.');
  expect(stderr).not.toContain('ss-100');
});

test('only a run that stores links moves the time of the last stored links', async () => {
  const env = {
    ...newStore(),
    JSD_METRICS_FILE: fileWith('jsd.prom', 'jsd_last_stored_timestamp_seconds 5\n'),
  };
  const recorded = () => samples(readFileSync(env.JSD_METRICS_FILE, 'utf8'));
  await jsd(['2026-03-12'], env);
  expect(recorded()).toMatchObject({
    jsd_last_run_success: 1,
    jsd_last_stored_timestamp_seconds: 5,
  });
  await jsd([day.day], env);
  expect(recorded().jsd_last_stored_timestamp_seconds).toBe(
    recorded().jsd_last_run_timestamp_seconds,
  );
});
