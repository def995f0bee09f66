import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { cacheDir } from '../paths.ts';
import { withLock } from './lock.ts';

/** Runs a tool to its end and gives its output; a failure carries all that it printed. */
export async function runTool(
  file: string,
  args: readonly string[],
  cwd?: string,
  env: Readonly<Record<string, string>> = {},
): Promise<string> {
  const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 1 << 26 };
  try {
    return (await promisify(execFile)(file, args, options)).stdout;
  } catch (cause) {
    const { message, stdout = '' } = cause as Error & { stdout?: string };
    throw new Error(`${file} failed: ${message}\n${stdout.slice(-4000)}`, { cause });
  }
}

/** The cache's folder `name`, which `fill` fills the first time. It appears whole or not at all. */
export async function cached(
  name: string,
  fill: (dir: string) => Promise<unknown>,
): Promise<string> {
  const home = join(cacheDir(), name);
  if (existsSync(home)) return home;
  return withLock(`${home}.lock`, async () => {
    if (existsSync(home)) return home;
    const part = `${home}.part`;
    rmSync(part, { recursive: true, force: true });
    mkdirSync(part);
    await fill(part);
    renameSync(part, home);
    return home;
  });
}

export function maven(dir: string, ...args: string[]): Promise<string> {
  // Two Mavens that fetch the same plugin at once can spoil the local repository.
  return withLock(join(cacheDir(), 'maven.lock'), () => runTool('mvn', ['-q', '-B', ...args], dir));
}

/** Copies one Maven artifact into `dir`. */
export function download(artifact: string, dir: string): Promise<string> {
  return maven(dir, 'dependency:copy', `-Dartifact=${artifact}`, '-DoutputDirectory=.');
}

/** The folder in which a package of conda-forge stands, with the libraries that it needs. */
export async function condaForge(name: string, version: string): Promise<string> {
  const home = await cached(`${name}-${version}`, async (dir) => {
    if (!findCommand('micromamba')) throw new Error(`The tests need micromamba, for ${name}.`);
    const flags = ['--yes', '--quiet', '--override-channels', '--channel=conda-forge'];
    await withLock(join(cacheDir(), 'conda.lock'), () =>
      runTool('micromamba', ['create', ...flags, `--prefix=${dir}/env`, `${name}=${version}`]),
    );
  });
  return join(home, 'env');
}

export function findCommand(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

/** The path of a command. Root gets a missing one from Debian's package; others are told how to. */
export async function systemCommand(name: string, debianPackage: string): Promise<string> {
  if (!findCommand(name) && process.getuid?.() === 0 && findCommand('apt-get')) {
    await withLock(join(cacheDir(), 'apt.lock'), async () => {
      const install = ['install', '-y', '--no-install-recommends', debianPackage];
      await runTool('apt-get', ['update']);
      await runTool('apt-get', install, undefined, { DEBIAN_FRONTEND: 'noninteractive' });
    });
  }
  const path = findCommand(name);
  if (!path) throw new Error(`The tests need ${name}: install the package ${debianPackage}.`);
  return path;
}

/**
 * A Debian package and the libraries that this machine lacks for it, unpacked in the cache. None of
 * their scripts runs, so no service starts. `env` lets its programs find those libraries.
 */
export async function unpackDebian(
  name: string,
): Promise<{ root: string; env: Record<string, string> }> {
  const root = await cached(`debian-${name}`, async (dir) => {
    await withLock(join(cacheDir(), 'apt.lock'), async () => {
      if (process.getuid?.() === 0) await runTool('apt-get', ['update']);
      const simulate = ['install', '--simulate', '--no-install-recommends', name];
      const lacking = (await runTool('apt-get', simulate)).match(/(?<=^Inst )\S+/gm) ?? [];
      await runTool('apt-get', ['download', ...new Set([name, ...lacking])], dir);
    });
    for (const archive of readdirSync(dir)) {
      await runTool('dpkg-deb', ['--extract', archive, '.'], dir);
      rmSync(join(dir, archive));
    }
  });
  const folders = ['lib', 'usr/lib']
    .map((folder) => join(root, folder))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => [folder, ...readdirSync(folder).map((each) => join(folder, each))]);
  return { root, env: { LD_LIBRARY_PATH: folders.join(delimiter) } };
}
