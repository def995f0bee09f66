import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runDir, tempDir } from '../paths.ts';
import { waitFor } from '../wait.ts';
import { type Container, dockerAnswers, keeperOf } from './container.ts';
import { withLock } from './lock.ts';
import { freePort, isListening, LOOPBACK } from './ports.ts';
import {
  type Command,
  endGroup,
  endWithOwner,
  isRunning,
  type ProcessId,
  spawnGroup,
} from './process.ts';

const START_TIMEOUT_MS = 600_000;

export interface Address {
  readonly host: string;
  readonly port: number;
}

/** The handles on a server that a suite has to itself. */
export interface Control {
  /** All that it has printed since it last started. */
  log(): string;
  /** Kills it, unless given a gentler signal. */
  stop(signal?: NodeJS.Signals): Promise<void>;
  /** Stops it if it runs, and starts it on the same port and data. SIGTERM saves recent writes. */
  restart(signal?: NodeJS.Signals): Promise<void>;
}

/** Where one server lives. */
export interface Site extends Address {
  readonly dir: string;
  /** For the ports that it must open but that no test uses. */
  readonly sparePort: number;
  /** Whether it outlives the run. */
  readonly kept: boolean;
}

export interface Recipe {
  readonly name: string;
  /** Installs and configures. Runs again on each restart. */
  prepare(site: Site): Promise<Command>;
  /** Takes the place of `prepare` where Docker answers. A restart loses a container's data. */
  container?: ((site: Site) => Container) | undefined;
  /** Asked once the port is open. Throwing means not yet. */
  isReady(site: Site, log: string): boolean | Promise<boolean>;
}

interface ServerRecord {
  readonly site: Site;
  readonly group: ProcessId;
  readonly inContainer: boolean;
}

/** The one server of this name: started by whoever asks first, and found by the others. */
export async function sharedServer(recipe: Recipe): Promise<Address> {
  const keptDir = process.env.JSD_SERVERS_DIR;
  const dir = resolve(keptDir || runDir(), recipe.name);
  return withLock(`${dir}.lock`, async () => {
    const record = readRecord(dir);
    const site = record?.site ?? (await newSite(dir, Boolean(keptDir)));
    const running = record && isRunning(record.group) ? record : await launch(recipe, site);
    await untilReady(recipe, running);
    return { host: site.host, port: site.port };
  });
}

/** The process group of the shared server that listens on `port`. */
export function sharedServerPid({ port }: Pick<Address, 'port'>): number {
  const dir = resolve(process.env.JSD_SERVERS_DIR || runDir());
  const record = readdirSync(dir)
    .map((name) => readRecord(join(dir, name)))
    .find((each) => each?.site.port === port && isRunning(each.group));
  if (record === undefined) throw new Error(`No shared server listens on port ${port}.`);
  return record.group.pid;
}

export async function privateServer(recipe: Recipe): Promise<Site & Control> {
  const site = await newSite(tempDir(recipe.name), false);
  const start = async (): Promise<void> => untilReady(recipe, await launch(recipe, site));
  await start();
  return {
    ...site,
    log: () => readLog(site),
    stop: (signal = 'SIGKILL') => stopServerIn(site.dir, signal),
    async restart(signal = 'SIGTERM') {
      await stopServerIn(site.dir, signal);
      await start();
    },
  };
}

/** Does nothing if `dir` is not a running server's. */
export async function stopServerIn(dir: string, signal: NodeJS.Signals): Promise<void> {
  const record = readRecord(dir);
  if (!record || !isRunning(record.group)) return;
  // A container's keeper must live to remove it.
  await endGroup(record.group, record.inContainer ? 'SIGTERM' : signal);
  await waitFor(`the server in ${dir} to end`, async () => !(await isListening(record.site.port)));
}

async function newSite(dir: string, kept: boolean): Promise<Site> {
  mkdirSync(dir, { recursive: true });
  return { dir, kept, host: LOOPBACK, port: await freePort(), sparePort: await freePort() };
}

async function launch(recipe: Recipe, site: Site): Promise<ServerRecord> {
  const container = !site.kept && (await dockerAnswers()) && recipe.container?.(site);
  const command = container ? keeperOf(container) : await recipe.prepare(site);
  const group = await spawnGroup(command, site.dir, logFile(site));
  const record = { site, group, inContainer: Boolean(container) };
  writeFileSync(recordFile(site.dir), JSON.stringify(record));
  if (!site.kept) endWithOwner(group, Number(process.env.JSD_RUN_PID || process.pid));
  return record;
}

async function untilReady(recipe: Recipe, { site, group }: ServerRecord): Promise<void> {
  const settled = async (): Promise<boolean> =>
    !isRunning(group) || ((await isListening(site.port)) && recipe.isReady(site, readLog(site)));
  const failure = await waitFor('it to answer', settled, START_TIMEOUT_MS).then(
    () => (isRunning(group) ? undefined : 'It has exited.'),
    (error: Error) => error.message,
  );
  if (failure) {
    const log = readLog(site).slice(-5000);
    throw new Error(`${recipe.name} did not start. ${failure} Its log ends:\n${log}`);
  }
}

const logFile = (site: Site): string => join(site.dir, 'server.log');
const readLog = (site: Site): string => readFileSync(logFile(site), 'utf8');
const recordFile = (dir: string): string => join(dir, 'server.json');

function readRecord(dir: string): ServerRecord | undefined {
  const file = recordFile(dir);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}
