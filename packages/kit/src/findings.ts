import { type Finding, JsdError } from '@jsd/core';
import type { TlsConfig } from './tls/tls-config.ts';

const VERIFIED = {
  full: "On; the certificate's issuer and name are right.",
  ca: "On; the certificate's issuer is right, and its name is not checked.",
  none: 'On, but the certificate is not checked.',
};

/** One line of `jsd check`. `test` says what it saw when all is well, and throws what is wrong. */
export async function finding(
  topic: string,
  test: () => Promise<string | Omit<Finding, 'topic'>>,
): Promise<Finding> {
  try {
    const seen = await test();
    return typeof seen === 'string' ? { topic, status: 'ok', detail: seen } : { topic, ...seen };
  } catch (error) {
    if (!(error instanceof JsdError)) throw error;
    return { topic, status: 'fail', detail: error.message };
  }
}

/** The line about a connection that has been made. `turnsItOn` is a setting, as one would type it. */
export function tlsFinding(tls: TlsConfig | undefined, turnsItOn: string): Finding {
  return {
    topic: 'tls',
    status: tls?.verify === 'none' ? 'warn' : 'ok',
    detail: tls === undefined ? `Off. ${turnsItOn} turns it on.` : VERIFIED[tls.verify],
  };
}
