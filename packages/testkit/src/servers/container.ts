import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from '../paths.ts';
import { runTool } from './install.ts';
import type { Command } from './process.ts';

/** It runs on the host's network, and so binds to loopback as a server from a package does. */
export interface Container {
  readonly image: string;
  /** Text, by its path in the container. */
  readonly files: Readonly<Record<string, string>>;
  readonly env?: Readonly<Record<string, string>>;
  readonly command?: readonly string[];
}

export async function dockerAnswers(): Promise<boolean> {
  // Only on Linux is the engine's network the host's own.
  if (process.platform !== 'linux' || process.env.JSD_SERVERS === 'packages') return false;
  if (!process.env.DOCKER_HOST && !existsSync('/var/run/docker.sock')) return false;
  return runTool('docker', ['info']).then(
    () => true,
    () => false,
  );
}

/** A process that stands for the container, so that it is shared and stopped like any server. */
export function keeperOf(container: Container): Command {
  const keeper = join(REPOSITORY, 'packages/testkit/dist/servers/container-keeper.js');
  const env = process.env as Record<string, string>;
  return { file: process.execPath, args: [keeper, JSON.stringify(container)], env };
}
