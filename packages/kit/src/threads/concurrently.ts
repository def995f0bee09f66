import { setMaxListeners } from 'node:events';

/**
 * Runs `count` copies of `lane`. The first failure aborts the others, and is thrown only when all
 * have ended, so that each can release what it holds.
 */
export async function concurrently(
  count: number,
  outer: AbortSignal,
  lane: (signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const controller = new AbortController();
  const forwardAbort = () => controller.abort(outer.reason);
  outer.throwIfAborted();
  outer.addEventListener('abort', forwardAbort);
  setMaxListeners(0, controller.signal);
  await Promise.all(
    Array.from({ length: count }, () =>
      lane(controller.signal).catch((error: unknown) => controller.abort(error)),
    ),
  );
  outer.removeEventListener('abort', forwardAbort);
  controller.signal.throwIfAborted();
}
