import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from '../paths.ts';
import { cached, runTool } from './install.ts';

const MODULE = 'github.com/open-telemetry/opentelemetry-collector-contrib/exporter/fileexporter';
const VERSION = '0.164.1';

export async function installFileExporter(): Promise<string> {
  const home = await cached(`file-exporter-${VERSION}`, async (dir) => {
    copyFileSync(join(REPOSITORY, 'packages/testkit/go/file-exporter.go'), join(dir, 'main.go'));
    await runTool('go', ['mod', 'init', 'local'], dir);
    await runTool('go', ['get', `${MODULE}@v${VERSION}`], dir);
    await runTool('go', ['build', '-mod=mod', '-o', 'file-exporter', '.'], dir);
  });
  return join(home, 'file-exporter');
}

/** Has the collector's real file exporter write `batches` of OTLP JSON, as `config` says. */
export async function exportToFile(
  batches: readonly object[],
  config: object,
  featureGates: readonly string[] = [],
): Promise<void> {
  const input = batches.map((batch) => `${JSON.stringify(batch)}\n`).join('');
  execFileSync(await installFileExporter(), [JSON.stringify(config), ...featureGates], { input });
}
