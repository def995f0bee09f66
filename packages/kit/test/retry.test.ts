import { expect, test } from '@jest/globals';
import { concurrently, retry, silentLog } from '@jsd/kit';

const options = { what: 'Reading', retries: 1, isTransient: () => true, log: silentLog };

function failing(times) {
  const attempts = [];
  const attempt = async (failures) => {
    attempts.push(failures);
    if (failures < times) throw new Error(`failure ${failures + 1}`);
    return 'answer';
  };
  return { attempts, attempt };
}

test('a passing failure is tried again, with a warning', async () => {
  const warnings = [];
  const log = { ...silentLog, warn: (line) => warnings.push(line) };
  await expect(retry(failing(1).attempt, { ...options, log })).resolves.toBe('answer');
  expect(warnings).toEqual(['Reading failed; trying again (1 of 1): failure 1']);
});

test('the last failure is thrown when the retries are spent', async () => {
  await expect(retry(failing(9).attempt, options)).rejects.toThrow('failure 2');
});

test('a lasting failure is not tried again', async () => {
  const { attempts, attempt } = failing(9);
  await expect(retry(attempt, { ...options, isTransient: () => false })).rejects.toThrow();
  expect(attempts).toEqual([0]);
});

test('when one lane fails, the others are aborted and awaited', async () => {
  let started = 0;
  let released = 0;
  const lanes = concurrently(3, new AbortController().signal, async (signal) => {
    if (++started === 3) throw new Error('the first failure');
    await new Promise((resolve) => signal.addEventListener('abort', () => setImmediate(resolve)));
    released++;
    throw new Error('a consequence');
  });
  await expect(lanes).rejects.toThrow('the first failure');
  expect(released).toBe(2);
});
