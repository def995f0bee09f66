import { expect } from '@jest/globals';
import { type Env, printedLinks, runBin, type SeededSpan } from '@jsd/testkit';

export const DAY = '2026-03-10';
export const NOON_US = Date.parse(`${DAY}T12:00:00Z`) * 1000;

export function jsd(args: string[], env: Env) {
  return runBin('jsd-cassandra', args, { SPARK_MASTER: 'local', ...env });
}

export async function graph(env: Env) {
  const { code, stdout, stderr } = await jsd(['graph', '--date', DAY, '--format', 'json'], env);
  if (code !== 0) throw new Error(stderr);
  return printedLinks(stdout);
}

/** The message of a run that must fail with just one. */
export async function failure(env: Env, exitCode = 1, day = DAY) {
  const { code, errors } = await jsd([day], { JSD_RETRIES: '0', ...env });
  expect({ code, errors: errors.length }).toEqual({ code: exitCode, errors: 1 });
  return errors[0].msg;
}

/** The findings of `jsd check` that are failures, as `topic: detail`. */
export async function failedChecks(env: Env, day = DAY) {
  const { code, stdout } = await jsd(['check', day, '--format', 'json'], env);
  const failed = JSON.parse(stdout).data.filter(({ status }) => status === 'fail');
  expect(code).toBe(failed.length > 0 ? 1 : 0);
  return failed.map(({ topic, detail }) => `${topic}: ${detail}`);
}

export const spanId = (number: number) => number.toString(16).padStart(16, '0');
export const traceId = (number: number) => number.toString(16).padStart(32, '0');

export function span(trace: number, id: number, service: string, more = {}): SeededSpan {
  const ids = { traceId: traceId(trace), id: spanId(id), parentId: undefined, link: undefined };
  const times = { startUs: NOON_US, durationUs: 1000 };
  return {
    ...ids,
    ...times,
    service,
    kind: 'internal',
    name: 'work',
    error: false,
    remote: undefined,
    ...more,
  };
}

/** The warnings of a run that must succeed. */
export async function warningsOf(args: string[], env: Env) {
  const { code, logs, stderr } = await jsd(args, env);
  if (code !== 0) throw new Error(stderr);
  return logs.filter(({ level }) => level === 'warn').map(({ msg }) => msg);
}

/** The findings of `jsd check`, as lines of `status topic: detail`. */
export async function checked(env: Env, day = DAY) {
  const { stdout } = await jsd(['check', day, '--format', 'json'], env);
  const { data } = JSON.parse(stdout);
  return data.map(({ status, topic, detail }) => `${status} ${topic}: ${detail}`).join('\n');
}

/** A client span of `web` that names `cart-host` as its peer, and the span with which `cart` answers. */
export function answeredCall(trace: number, clientId: number, serverId: number, startUs = NOON_US) {
  return [
    span(trace, clientId, 'web', { kind: 'client', startUs, remote: 'cart-host' }),
    span(trace, serverId, 'cart', { kind: 'server', startUs, parentId: spanId(clientId) }),
  ];
}
