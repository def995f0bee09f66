import { readFileSync } from 'node:fs';
import { expect } from '@jest/globals';
import { addDays } from '@jsd/core';
import {
  type Env,
  runBin,
  SeededDay,
  type StoreUnderTest,
  TLS_STORE_PASSWORD,
  tlsFixture,
  withoutErrors,
} from '@jsd/testkit';

export const PASSWORD = 'login-s3cret';
export const WRONG_PASSWORD = 'wrong-s3cret';

export const fixtureText = (name: string): string => readFileSync(tlsFixture(name), 'utf8');

/** The `JAVA_OPTS` for a trust store or a key store. */
export function javaStore(
  kind: 'trust' | 'key',
  name: string,
  password = TLS_STORE_PASSWORD,
): string {
  const property = `-Djavax.net.ssl.${kind}Store`;
  return `${property}=${tlsFixture(name)} ${property}Password=${password}`;
}

/** Runs `jsd` against one store, at the most talkative log level, and looks for secrets each time. */
export class SecuredStore {
  readonly #store: StoreUnderTest;
  readonly #schema: 'jaeger' | 'zipkin';
  readonly #secrets: string[];
  #day = '2024-03-01';

  constructor(
    store: StoreUnderTest,
    schema: 'jaeger' | 'zipkin',
    { username = '', password = PASSWORD } = {},
  ) {
    this.#store = store;
    this.#schema = schema;
    const basic = [password, WRONG_PASSWORD].map((each) => btoa(`${username}:${each}`));
    const keyLine = fixtureText('client-key.pem').split('\n')[3] ?? '';
    this.#secrets = [password, WRONG_PASSWORD, TLS_STORE_PASSWORD, keyLine, ...basic];
  }

  /** Each call takes a day of its own, so that it cannot pass on what another stored. */
  async expectLinks(env: Env, args: readonly string[] = []): Promise<string> {
    this.#day = addDays(this.#day, 1);
    const day = new SeededDay({ day: this.#day, spans: 60, midnight: false });
    await this.#store.load([...day.spans()]);
    const { code, stderr } = await this.run(args, { DATE: day.day, ...env });
    expect(code === 0 ? '' : stderr).toBe('');
    const stored = withoutErrors(await this.#store.stored(day.window));
    const expected = withoutErrors(day.links({ schema: this.#schema }));
    expect(new Set(stored)).toEqual(new Set(expected));
    return stderr;
  }

  async expectFailure(env: Env, code: number, message: RegExp): Promise<void> {
    const { logs, stderr, ...result } = await this.run([], env);
    expect(logs.at(-1)).toMatchObject({ level: 'error', msg: expect.stringMatching(message) });
    expect(stderr).not.toContain('trying again');
    expect(result.code).toBe(code);
  }

  async run(args: readonly string[], env: Env) {
    const result = await runBin('jsd', args, { JSD_LOG_LEVEL: 'debug', ...env });
    for (const secret of this.#secrets) expect(result.stdout + result.stderr).not.toContain(secret);
    return result;
  }
}
