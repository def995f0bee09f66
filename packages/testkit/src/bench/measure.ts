import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { tempDir } from '../paths.ts';
import { systemCommand } from '../servers/install.ts';
import { groupCpuSeconds } from '../servers/process.ts';
import type { Contender, Figures } from './suite.ts';

/** Runs a contender under GNU time, which asks the kernel, so a JVM is measured as Node is. */
export async function measure(
  contender: Contender,
  serverPid?: number,
): Promise<Figures & { stdout: string }> {
  const serverCpuNow = (): number => (serverPid === undefined ? NaN : groupCpuSeconds(serverPid));
  const serverCpuBefore = serverCpuNow();
  const cwd = tempDir('bench');
  const report = join(cwd, 'time');
  const { PATH, HOME } = process.env;
  const child = spawn(
    await systemCommand('time', 'time'),
    ['--format=%e %U %S %M', `--output=${report}`, ...contender.command],
    { cwd, env: { PATH, HOME, ...contender.env }, stdio: ['ignore', 'pipe', 'pipe'] },
  );
  const [stdout, stderr, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  if (code !== 0) throw new Error(`${contender.name} exited with ${code}:\n${stderr.slice(-4000)}`);
  const [wall = 0, user = 0, system = 0, kib = 0] = readFileSync(report, 'utf8')
    .split(' ')
    .map(Number);
  const serverCpu = serverCpuNow() - serverCpuBefore;
  return { wall, cpu: user + system, memory: kib / 1024, serverCpu, stdout };
}

export function medians(runs: readonly Figures[]): Figures {
  const median = (metric: keyof Figures): number => {
    const sorted = runs.map((run) => run[metric] ?? NaN).sort((a, b) => a - b);
    const middle = (sorted.length - 1) / 2;
    return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
  };
  return {
    wall: median('wall'),
    cpu: median('cpu'),
    memory: median('memory'),
    serverCpu: median('serverCpu'),
  };
}
