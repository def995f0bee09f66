import { setMaxListeners } from 'node:events';
import { JsdError } from '@jsd/core';
import type { Application } from './application.ts';
import type { SparkConfig } from './settings.ts';

const POLL_MS = 1_000;

/** Spark waits for ever for a master or an executor. This puts an end to such waits. */
export class Watchdog {
  readonly #alarm = new AbortController();
  readonly #timer: NodeJS.Timeout;

  constructor(application: Application, { masterUrl, patienceMs }: SparkConfig) {
    setMaxListeners(0, this.#alarm.signal);
    application.launcher.ended.then((error) => this.#alarm.abort(error));
    let hasAnswered = false;
    let lastWellMs = performance.now();
    this.#timer = setInterval(() => {
      application.status().then(
        ({ executors }) => {
          if (executors > 0 || !hasAnswered) lastWellMs = performance.now();
          hasAnswered = true;
        },
        (error: unknown) => this.#alarm.abort(error),
      );
      if (performance.now() - lastWellMs < patienceMs) return;
      const waited = `${patienceMs / 1000} s.${application.launcher.complaints}`;
      this.#alarm.abort(
        new JsdError(
          hasAnswered
            ? `The Spark cluster at ${masterUrl} gave no executor for ${waited} Free or add workers, ask for less with spark.executor.memory and spark.executor.cores in SPARK_CONF, check that they can reach spark.driver.host, or raise JSD_SPARK_TIMEOUT.`
            : `The Spark master at ${masterUrl} did not answer within ${waited} Check SPARK_MASTER and that its Spark is of the launcher's version, or raise JSD_SPARK_TIMEOUT.`,
        ),
      );
    }, POLL_MS);
  }

  /** Settles as `answer` does, unless `signal` aborts or the cluster is lost first. */
  guard<T>(answer: Promise<T>, signal: AbortSignal): Promise<T> {
    const signals = [signal, this.#alarm.signal];
    return new Promise((resolve, reject) => {
      const giveUp = () => reject(signals.find(({ aborted }) => aborted)?.reason);
      for (const each of signals) {
        if (each.aborted) giveUp();
        each.addEventListener('abort', giveUp);
      }
      answer.then(resolve, reject).finally(() => {
        for (const each of signals) each.removeEventListener('abort', giveUp);
      });
    });
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
