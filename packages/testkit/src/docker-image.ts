import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';

type Env = Readonly<Record<string, string | undefined>>;

const VARIANT_AT_END = /(cassandra|elasticsearch\d|opensearch|mysql|gerrit)$/;

let dockerAnswers: boolean | undefined;

/** The image that `tag` names, if it stands for `bin`. A bare tag is one of the image `jsd`. */
export function imageFor(bin: string, tag: string | undefined): string | undefined {
  if (!tag) return undefined;
  const variant = VARIANT_AT_END.exec(tag)?.[0];
  if (bin !== (variant === undefined ? 'jsd' : `jsd-${variant}`)) return undefined;
  return /[:/]/.test(tag) ? tag : `jsd:${tag}`;
}

/** How to run `bin` from the image in `SPARK_DEPENDENCIES_JOB_TAG`; undefined to run it here. */
export function dockerCommand(
  bin: string,
  args: readonly string[],
  env: Env,
  cwd: string,
): { file: string; args: string[]; env: Env } | undefined {
  const image = imageFor(bin, process.env.SPARK_DEPENDENCIES_JOB_TAG);
  if (image === undefined) return undefined;
  if (dockerAnswers === undefined) {
    dockerAnswers = spawnSync('docker', ['info'], { stdio: 'ignore' }).status === 0;
    if (!dockerAnswers) process.stderr.write(`Docker does not answer: ${image} is NOT tested.\n`);
  }
  if (!dockerAnswers) return undefined;

  // The servers listen on the host's loopback, and tests name the host's files.
  const repository = fileURLToPath(new URL('../../..', import.meta.url));
  const folders = new Set([repository, tmpdir(), cwd].map((path) => path.replace(/\/$/, '')));
  const flags = [
    ...['--rm', '--interactive', '--read-only', '--network=host', `--workdir=${cwd}`],
    `--user=${process.getuid?.() ?? 185}`,
    ...[...folders].map((folder) => `--volume=${folder}:${folder}`),
    ...Object.entries(env).flatMap(([name, value]) =>
      value === undefined ? [] : [`--env=${name}=${value}`],
    ),
  ];
  return { file: 'docker', args: ['run', ...flags, image, ...args], env: process.env };
}
