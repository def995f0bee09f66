import type { Setting, SettingGroup } from './setting.ts';

const WIDTH = 100;
const INDENT = '      ';

/** The settings as `--help` lists them. */
export function settingsHelp(groups: readonly SettingGroup[]): string {
  const sections = byTitle(groups).map(([title, settings]) => {
    const entries = settings.map((setting) => {
      const fallback = setting.default === undefined ? '' : `  (default: ${setting.default})`;
      const help = wrap(setting.help.replaceAll('`', ''));
      return `  ${namesOf(setting).join(', ')}${fallback}\n${help}\n`;
    });
    return `${title}:\n${entries.join('')}`;
  });
  return sections.join('\n');
}

/** The settings as the manual's tables. */
export function settingsMarkdown(groups: readonly SettingGroup[]): string {
  const code = (text: string | undefined) => (text ? `\`${text}\`` : '');
  const sections = byTitle(groups).map(([title, settings]) => {
    const rows = settings.map((setting) => {
      const cells = [namesOf(setting).map(code).join(', '), code(setting.default), setting.help];
      return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;
    });
    return `## ${title}\n\n| Setting | Default | Meaning |\n|---|---|---|\n${rows.join('')}`;
  });
  return sections.join('\n');
}

// Stores share groups, and several groups may stand under one title.
function byTitle(groups: readonly SettingGroup[]): [string, Setting[]][] {
  const titles = new Map<string, Map<string, Setting>>();
  for (const { title, settings } of groups) {
    const named = titles.get(title) ?? new Map<string, Setting>();
    for (const setting of Object.values(settings)) named.set(setting.name, setting);
    titles.set(title, named);
  }
  return [...titles].map(([title, named]) => [title, [...named.values()]]);
}

function namesOf({ name, aliases = [], secret }: Setting): string[] {
  return [name, ...aliases, ...(secret ? [`${name}_FILE`] : [])];
}

function wrap(text: string): string {
  const line = new RegExp(`\\S.{0,${WIDTH - INDENT.length - 1}}(?=\\s|$)|\\S+`, 'g');
  return (text.match(line) ?? []).map((each) => `${INDENT}${each}`).join('\n');
}
