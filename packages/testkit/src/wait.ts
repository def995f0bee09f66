import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@jsd/core';

/** Polls until `probe` gives a truthy value. A probe that throws counts as not yet. */
export async function waitFor<T>(
  what: string,
  probe: () => T | Promise<T>,
  timeoutMs = 90_000,
): Promise<Exclude<NonNullable<T>, false>> {
  const deadline = Date.now() + timeoutMs;
  for (let pauseMs = 20; ; pauseMs = Math.min(250, pauseMs * 2)) {
    let lastFailure = '';
    try {
      const value = await probe();
      if (value) return value as Exclude<NonNullable<T>, false>;
    } catch (error) {
      lastFailure = ` Last failure: ${messageOf(error)}`;
    }
    if (Date.now() > deadline) {
      throw new Error(`Waited ${timeoutMs / 1000} s in vain for ${what}.${lastFailure}`);
    }
    await sleep(pauseMs);
  }
}
