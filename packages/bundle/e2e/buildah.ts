import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Env, REPOSITORY, runTool, startProcess, systemCommand, tempDir } from '@jsd/testkit';

const UNKNOWN_ID = 1_000_710_000;

/** A built image, unpacked. */
export interface Image {
  readonly root: string;
  readonly bytes: number;
  readonly config: { User?: string; Env?: string[]; Entrypoint?: string[]; WorkingDir?: string };
}

export interface Mount {
  readonly from: string;
  readonly to: string;
  readonly writable?: boolean;
}

/** Builds images in a storage of its own, without a registry or a daemon. */
export class Builder {
  readonly #folder = tempDir('buildah');

  async build(name: string, dockerfile: string, context: string, args: Env = {}): Promise<Image> {
    const flags = Object.entries(args).map(([key, value]) => `--build-arg=${key}=${value}`);
    const options = ['--isolation=chroot', '--pull-never', `--file=${dockerfile}`, `--tag=${name}`];
    await this.#buildah('bud', ...options, ...flags, context);
    const container = await this.#buildah('from', '--pull-never', name);
    const root = await this.#buildah('mount', container);
    const { OCIv1 } = JSON.parse(await this.#buildah('inspect', '--type=image', name));
    const bytes = Number.parseInt(await runTool('du', ['--summarize', '--bytes', root]), 10);
    return { root, bytes, config: OCIv1.config };
  }

  /** Builds the real Dockerfile. */
  variant(VARIANT: string, context: string, bases: Env): Promise<Image> {
    const dockerfile = join(REPOSITORY, 'docker/Dockerfile');
    return this.build(`localhost/jsd:${VARIANT}`, dockerfile, context, { VARIANT, ...bases });
  }

  /** An image of just the files in `context`. */
  base(name: string, context: string, env: Env = {}): Promise<Image> {
    const dockerfile = join(this.#folder, 'Dockerfile');
    const all = Object.entries({ PATH: '/usr/local/bin:/usr/bin', ...env });
    const variables = all.map(([key, value]) => `${key}=${value}`).join(' ');
    writeFileSync(dockerfile, `FROM scratch\nCOPY . /\nENV ${variables}\n`);
    return this.build(name, dockerfile, context);
  }

  async #buildah(...args: string[]): Promise<string> {
    const storage = [`--root=${this.#folder}/root`, `--runroot=${this.#folder}/run`];
    const buildah = await systemCommand('buildah', 'buildah');
    return (await runTool(buildah, [...storage, '--storage-driver=vfs', ...args])).trim();
  }
}

/** The least that a Node image holds: Node and its libraries. No shell, and no /etc/passwd. */
export async function nodeFiles(node: string): Promise<string> {
  const [root, home] = [tempDir('node'), resolve(node, '../..')];
  cpSync(node, join(root, 'usr/local/bin/node'));
  for (const library of (await runTool('ldd', [node])).match(/\/\S+/g) ?? []) {
    const place = resolve(library).replace(`${home}/lib/`, '/usr/local/lib/');
    cpSync(library, join(root, place), { dereference: true });
  }
  return root;
}

/**
 * Starts an image as Kubernetes would under a strict security context: as process 1, as a user that
 * it does not know, on a read-only root. `buildah run` can do only the second. Needs root.
 */
export function startContainer(
  { root, config }: Image,
  args: readonly string[],
  env: Env,
  extraMounts: readonly Mount[] = [],
) {
  const mounts = [{ from: '/dev', to: '/dev' }, ...extraMounts];
  for (const to of ['/proc', ...mounts.map((mount) => mount.to)]) {
    mkdirSync(join(root, to), { recursive: true });
  }
  const script = [
    `mount --bind -o ro '${root}' '${root}'`,
    `mount -t proc proc '${root}/proc'`,
    ...mounts.map(
      ({ from, to, writable }: Mount) =>
        `mount --bind -o ${writable ? 'rw' : 'ro'} '${from}' '${root}${to}'`,
    ),
    'exec "$@"',
  ].join(' && ');
  const variables = Object.entries(env).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${value}`,
  );
  const command = [
    ...['env', '-i', ...(config.Env ?? []), ...variables],
    ...[
      'unshare',
      `--root=${root}`,
      `--wd=${config.WorkingDir}`,
      `--setuid=${UNKNOWN_ID}`,
      `--setgid=${UNKNOWN_ID}`,
    ],
    ...(config.Entrypoint ?? []),
    ...args,
  ];
  const namespaces = ['--mount', '--pid', '--fork', '--kill-child'];
  const running = startProcess('unshare', [...namespaces, 'sh', '-c', script, 'sh', ...command], {
    PATH: process.env.PATH,
  });
  const { pid } = running.child;
  const init = () => Number.parseInt(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8'), 10);
  // unshare passes no signal on.
  return { ...running, kill: (signal: NodeJS.Signals) => void process.kill(init(), signal) };
}
