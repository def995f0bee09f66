import { join } from 'node:path';
import { cached, runTool } from './install.ts';

const NODE_VERSION = '24.23.0';
const ACTIONLINT_VERSION = 'v1.7.12';

/** The path of a binary of the Node that the images run on. */
export async function installNode24(): Promise<string> {
  const name = `node-linux-${process.arch}`;
  const home = await cached(`node-${NODE_VERSION}`, (dir) =>
    runTool('npm', ['install', '--prefix', dir, '--no-audit', `${name}@${NODE_VERSION}`]),
  );
  return join(home, 'node_modules', name, 'bin/node');
}

export async function installActionlint(): Promise<string> {
  const tool = `github.com/rhysd/actionlint/cmd/actionlint@${ACTIONLINT_VERSION}`;
  const home = await cached(`actionlint-${ACTIONLINT_VERSION}`, (dir) =>
    runTool('go', ['install', tool], dir, { GOBIN: dir }),
  );
  return join(home, 'actionlint');
}
