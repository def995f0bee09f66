import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from '../paths.ts';
import { cached, runTool } from './install.ts';

const CONTRIB = 'github.com/open-telemetry/opentelemetry-collector-contrib';

/** Builds `go/NAME.go`, which runs one `component` of the OpenTelemetry collector as a library. */
export async function installCollectorProgram(
  name: string,
  component: string,
  version = '0.164.1',
): Promise<string> {
  const home = await cached(`${name}-${version}`, async (dir) => {
    for (const file of [`${name}.go`, 'fatal.go']) {
      copyFileSync(join(REPOSITORY, 'packages/testkit/go', file), join(dir, file));
    }
    await runTool('go', ['mod', 'init', 'local'], dir);
    await runTool('go', ['get', `${CONTRIB}/${component}@v${version}`], dir);
    await runTool('go', ['build', '-mod=mod', '-o', name, '.'], dir);
  });
  return join(home, name);
}
