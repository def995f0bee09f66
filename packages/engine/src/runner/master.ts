import { readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { UsageError } from '@jsd/core';

const MAX_THREADS = 1024;
const BYTES_PER_THREAD = 256 * 2 ** 20;

export type Master =
  | { readonly kind: 'local'; readonly threads: number }
  | { readonly kind: 'cluster'; readonly url: string };

export function parseMaster(text: string): Master {
  if (/^(spark:\/\/.|k8s:\/\/.|yarn$)/i.test(text)) {
    const url = text.replace(/^\w+/, (scheme) => scheme.toLowerCase()).replace(/[/,]+$/, '');
    return { kind: 'cluster', url };
  }
  // Spark allows a second number, of task failures.
  const local = /^local(?:\[(\*|\d+)(?:,\d+)?\])?$/i.exec(text.replaceAll(' ', ''));
  const threads = local?.[1] === '*' ? threadsWithin(machineLimits()) : Number(local?.[1] ?? 1);
  if (local === null || threads < 1 || threads > MAX_THREADS) {
    throw new UsageError(
      `"${text}" is not a master. Write local, local[*], local[N] with N from 1 to ${MAX_THREADS}, spark://HOST:PORT, k8s://URL or yarn.`,
    );
  }
  return { kind: 'local', threads };
}

export interface MachineLimits {
  readonly cores: number;
  /** The control group's `QUOTA PERIOD`, where a quota of `max` or -1 means none. */
  readonly cpuQuota: string;
  readonly memoryBytes: number;
}

export function threadsWithin({ cores, cpuQuota, memoryBytes }: MachineLimits): number {
  const [quota = 0, period = 0] = cpuQuota.split(/\s+/).map(Number);
  const cpus = quota > 0 && period > 0 ? Math.min(cores, quota / period) : cores;
  return Math.max(1, Math.floor(Math.min(cpus, memoryBytes / BYTES_PER_THREAD, MAX_THREADS)));
}

// Node 20 reports the host's cores, whatever a container's CPU limit is.
function machineLimits(): MachineLimits {
  return {
    cores: availableParallelism(),
    cpuQuota:
      controlFile('cpu.max') ??
      `${controlFile('cpu/cpu.cfs_quota_us')} ${controlFile('cpu/cpu.cfs_period_us')}`,
    memoryBytes: Math.min(totalmem(), process.constrainedMemory() || Infinity),
  };
}

function controlFile(name: string): string | undefined {
  try {
    return readFileSync(`/sys/fs/cgroup/${name}`, 'utf8').trim();
  } catch {
    return undefined;
  }
}
