import { execFileSync } from 'node:child_process';
import { installCollectorProgram } from './collector-program.ts';

export const installFileExporter = (): Promise<string> =>
  installCollectorProgram('file-exporter', 'exporter/fileexporter');

/** Has the collector's real file exporter write `batches` of OTLP JSON, as `config` says. */
export async function exportToFile(
  batches: readonly object[],
  config: object,
  featureGates: readonly string[] = [],
): Promise<void> {
  const input = batches.map((batch) => `${JSON.stringify(batch)}\n`).join('');
  execFileSync(await installFileExporter(), [JSON.stringify(config), ...featureGates], { input });
}
