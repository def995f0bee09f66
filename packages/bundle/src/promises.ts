import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { declarationsOf } from './declarations.ts';
import { type Package, publishedPackages } from './packages.ts';

const HEADER =
  '// What programs may rely on. `make docs` writes this file; see docs/contributing.md.\n';

/** By path, the `api.txt` of each built package: its declarations, commands, flags and settings. */
export function promisesOfPackages(): Map<string, string> {
  return new Map(
    [...declarationsOf(publishedPackages())].map(([source, declarations]) => [
      join(source.folder, 'api.txt'),
      [HEADER, declarations, ...interfacesOfBins(source)].join('\n'),
    ]),
  );
}

/** Taken from the help, so that it is what a user is told. jsd-gerrit's own tests list its flags. */
function interfacesOfBins({ folder, bin = {} }: Package): string[] {
  return Object.entries(bin)
    .filter(([name]) => name !== 'jsd-gerrit')
    .map(([name, script]) => {
      const help = (...topic: string[]) =>
        execFileSync(process.execPath, [join(folder, script), 'help', ...topic], {
          encoding: 'utf8',
          env: {},
        });
      // Every bin has the same commands, so one lists them.
      const commands =
        name === 'jsd' ? (help().match(/(?<=^ {2})[a-z]+(?= [[A-Z]\S*\s)(?<!jsd)/gm) ?? []) : [];
      const usages = commands.map((command) =>
        help(command)
          .match(/(?<=^Usage: ).*(?= \[FLAGS\])|(?<=^ {2})--\S+/gm)
          ?.join(' '),
      );
      const settings = help('settings').match(/(?<=^ {2})[A-Z].*$/gm) ?? [];
      return `${[`// ${name}`, ...usages, ...settings].join('\n')}\n`;
    });
}
