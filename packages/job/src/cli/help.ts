import { jobSettings } from '@jsd/engine';
import type { SettingGroup } from '@jsd/kit';
import { javaSettings, requestSettings, settingsHelp } from '@jsd/kit';
import { logSettings } from '../log/settings.ts';
import { metricsSettings } from '../metrics.ts';
import { storeChoiceSettings } from '../settings/store-choice.ts';
import { COMMANDS, FLAGS } from './arguments.ts';
import type { Bin } from './bin.ts';

type BinParts = Pick<Bin, 'name' | 'stores' | 'cluster'>;

/** Every setting that the bin reads. Loads each of its stores. */
export async function settingsOf(bin: BinParts): Promise<SettingGroup[]> {
  const drivers = await Promise.all([...bin.stores.map((entry) => entry.load()), bin.cluster?.()]);
  return [
    storeChoiceSettings,
    jobSettings,
    requestSettings,
    logSettings,
    metricsSettings,
    javaSettings,
    ...drivers.flatMap((driver) => driver?.settings ?? []),
  ];
}

export async function helpText(bin: BinParts): Promise<string> {
  const commands = Object.entries(COMMANDS).map(([name, { operands, flags, help }]) => {
    const options = flags.map((flag) => `--${flag}`).join(' ');
    return `  ${bin.name} ${name} ${operands}\n      ${help}\n      ${options}`;
  });
  const flags = Object.entries(FLAGS).map(([name, flag]) => {
    const usage = `--${name} ${'value' in flag ? flag.value : ''}`;
    return `  ${usage.padEnd(18)}${flag.help}`;
  });
  return `Works out which service called which, from stored Jaeger and Zipkin traces.

Commands:
${commands.join('\n')}

Flags:
${flags.join('\n')}

DAY is 2026-12-21, today (the default), yesterday or a range A..B, in UTC.
Exit codes: 0 done, 1 the run failed, 2 wrong settings or usage.
Settings are environment variables, or arguments: --es.nodes=URL sets ES_NODES.

${settingsHelp(await settingsOf(bin))}`;
}
