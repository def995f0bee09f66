import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { JsdError, UsageError } from '@jsd/core';
import type { Log } from '@jsd/kit';
import type { SparkConfig } from './settings.ts';

const KEPT_COMPLAINTS = 3;
const COMPLAINT = /\bERROR\b|Error:|Exception\b|not found|not set|No such file|Cannot run/;

/** The `spark-submit` process, with the JVM and the Python that it starts. */
export class Launcher {
  /** Resolves when it has ended, to the error that this is if nobody asked it to. */
  readonly ended: Promise<JsdError>;
  readonly #process: ChildProcessByStdio<null, Readable, Readable>;
  #complaints: string[] = [];

  constructor(config: SparkConfig, program: readonly string[], log: Log) {
    const command = config.home ? join(config.home, 'bin', 'spark-submit') : 'spark-submit';
    this.#process = spawn(command, [...submitArguments(config), ...program], {
      env: submitEnvironment(config),
      stdio: ['ignore', 'pipe', 'pipe'],
      // A process group of its own, so that all of it can be signalled, and only by us.
      detached: true,
    });
    for (const input of [this.#process.stdout, this.#process.stderr]) {
      createInterface({ input }).on('line', (line) => {
        log.debug(`Spark: ${line}`);
        if (!COMPLAINT.test(line) || /^\s+at /.test(line)) return;
        this.#complaints = [...this.#complaints, line.trim()].slice(0, KEPT_COMPLAINTS);
      });
    }
    this.ended = new Promise((resolve) => {
      this.#process.on('error', (cause) => resolve(notInstalled(command, cause)));
      this.#process.on('close', (code, signal) => {
        const message = `spark-submit ended early (${signal ?? `exit code ${code}`}).${this.complaints}`;
        const remedy = `It needs Java, Python 3 and a master at ${config.masterUrl} (SPARK_MASTER).`;
        resolve(new JsdError(`${message} ${remedy} JSD_LOG_LEVEL=debug shows Spark's log.`));
      });
    });
  }

  /** The first errors in Spark's log, as a sentence to append. */
  get complaints(): string {
    return this.#complaints.length === 0 ? '' : ` Spark said: ${this.#complaints.join(' | ')}.`;
  }

  signal(name: NodeJS.Signals): void {
    try {
      if (this.#process.pid !== undefined) process.kill(-this.#process.pid, name);
    } catch {
      // It has ended already.
    }
  }
}

export function submitArguments({ masterUrl, properties }: SparkConfig): string[] {
  const pairs = Object.entries(properties).flatMap(([key, value]) => ['--conf', `${key}=${value}`]);
  return ['--master', masterUrl, '--deploy-mode', 'client', ...pairs];
}

function submitEnvironment({ environment, tempFolder }: SparkConfig): NodeJS.ProcessEnv {
  if (tempFolder === undefined) return environment;
  const option = `"-Djava.io.tmpdir=${tempFolder.replace(/["\\]/g, '\\$&')}"`;
  return {
    ...environment,
    SPARK_SUBMIT_OPTS: `${environment.SPARK_SUBMIT_OPTS ?? ''} ${option}`,
    TMPDIR: tempFolder,
  };
}

function notInstalled(command: string, cause: NodeJS.ErrnoException): UsageError {
  return new UsageError(
    `SPARK_MASTER names a cluster, but ${command} cannot be run (${cause.code}). ` +
      "Set SPARK_HOME to a Spark of the cluster's version, use the spark image, or set SPARK_MASTER=local[*].",
    { cause },
  );
}
