import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach } from '@jest/globals';
import { Secrets, SettingsReader } from '@jsd/kit';
import { tempDir } from '@jsd/testkit';
import { parseInvocation } from '../../src/cli/arguments.ts';
import { run } from '../../src/cli/run.ts';
import { exampleSite, parseLines } from './examples.ts';
import { type FakeGerrit, type Site, startFakeGerrit } from './fake-gerrit.ts';

const running: FakeGerrit[] = [];
afterEach(() => {
  for (const gerrit of running.splice(0)) gerrit.close();
});

/** Runs until the end of the test. */
export async function gerritWith(site: Site = {}) {
  const gerrit = await startFakeGerrit({ ...exampleSite, ...site });
  running.push(gerrit);
  return gerrit;
}

export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = tempDir();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const fileWith = (content: string | Uint8Array) =>
  join(folderWith({ input: content }), 'input');

export const utf16le = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le');

/** Runs a command in this process. `text` is what it wrote to `--out`, if anything. */
export async function runCommand(args: string[], environment: Record<string, string> = {}) {
  const out = join(tempDir(), 'out.jsonl');
  const invocation = parseInvocation([...args, '--out', out], environment);
  const settings = new SettingsReader(
    { JSD_RETRIES: '0', ...environment, ...invocation.values },
    new Secrets(),
  );
  const lines = [];
  const write = (level) => (message, fields) => void lines.push({ level, message, ...fields });
  const log = {
    debug: write('debug'),
    info: write('info'),
    warn: write('warn'),
    error: write('error'),
  };
  const error = await run(invocation, {
    settings,
    log,
    signal: new AbortController().signal,
  }).catch((thrown) => thrown);
  const text = existsSync(out) ? readFileSync(out, 'utf8') : undefined;
  return {
    error,
    text,
    documents: text === undefined ? undefined : parseLines(text),
    warnings: lines.filter(({ level }) => level === 'warn').map(({ message }) => message),
    summary: lines.at(-1),
  };
}
