import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { waitFor } from '../wait.ts';

export interface Command {
  readonly file: string;
  readonly args: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
  readonly uid?: number;
  readonly gid?: number;
}

/** An id alone will not do: a record on disk can outlive its process, and ids are used again. */
export interface ProcessId {
  readonly pid: number;
  readonly startedAt: string;
}

const TICKS_PER_SECOND = 100;

/** The fields of /proc/PID/stat that follow the name, which may itself hold spaces. */
function statOf(pid: number | string): string[] {
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  return stat.slice(stat.lastIndexOf(')') + 2).split(' ');
}

/** The CPU time so far of the processes in a group, such as a launcher and its JVM. */
export function groupCpuSeconds(groupPid: number): number {
  let ticks = 0;
  for (const pid of readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    try {
      const fields = statOf(pid);
      if (Number(fields[2]) === groupPid) ticks += Number(fields[11]) + Number(fields[12]);
    } catch {
      // It ended after it was listed.
    }
  }
  return ticks / TICKS_PER_SECOND;
}

export function identify(pid: number): ProcessId | undefined {
  try {
    process.kill(pid, 0);
    if (process.platform !== 'linux') return { pid, startedAt: '' };
    const fields = statOf(pid);
    // A zombie's other threads may still hold its ports.
    const ended = fields[0] === 'Z' && fields[17] === '1';
    return ended ? undefined : { pid, startedAt: fields[19] ?? '' };
  } catch {
    return undefined;
  }
}

export function isRunning({ pid, startedAt }: ProcessId): boolean {
  return identify(pid)?.startedAt === startedAt;
}

/** Starts a process group of its own, so that a launcher script and its JVM end together. */
export async function spawnGroup(command: Command, cwd: string, log: string): Promise<ProcessId> {
  const output = openSync(log, 'w');
  const child = spawn(command.file, command.args, {
    cwd,
    env: { PATH: process.env.PATH, LANG: 'C.UTF-8', ...command.env },
    uid: command.uid,
    gid: command.gid,
    detached: true,
    stdio: ['ignore', output, output],
  });
  closeSync(output);
  await once(child, 'spawn');
  child.unref();
  const pid = child.pid as number;
  return identify(pid) ?? { pid, startedAt: 'never' };
}

export async function endGroup(group: ProcessId, signal: NodeJS.Signals): Promise<void> {
  if (!isRunning(group)) return;
  process.kill(-group.pid, signal);
  await waitFor(`process ${group.pid} to end`, () => !isRunning(group));
}

/** Ends the group if `ownerPid` ends first: a run that is killed has no teardown. */
export function endWithOwner(group: ProcessId, ownerPid: number): void {
  const watch = 'while kill -0 $1; do kill -0 $2 || { kill -9 -$1; exit; }; sleep 1; done';
  spawn('sh', ['-c', watch, 'watchdog', String(group.pid), String(ownerPid)], {
    detached: true,
    stdio: 'ignore',
  }).unref();
}
