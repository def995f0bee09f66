export const FLAGS = {
  date: { type: 'string', value: 'DAY', help: 'The day, or range of days, to read' },
  format: { type: 'string', value: 'FORMAT', help: 'table, json, csv, dot, mermaid or html' },
  out: {
    type: 'string',
    value: 'FILE',
    help: 'Write to this file; its extension picks the format',
  },
  rules: {
    type: 'string',
    value: 'RULES',
    setting: 'JSD_RULES',
    help: 'What counts as a call: architecture, or classic (the default)',
  },
  detail: {
    type: 'boolean',
    help: "Add each link's operations and example traces; on a page, paths too",
  },
  sample: {
    type: 'string',
    value: 'SHARE',
    setting: 'JSD_SAMPLE',
    help: 'Estimate from this share of the traces, such as 1%',
  },
  history: { type: 'boolean', help: 'Answer from JSD_HISTORY_DIR, with no store' },
  operation: {
    type: 'string',
    value: 'NAME',
    help: 'Only the paths through this operation of the service',
  },
  listen: {
    type: 'string',
    value: 'HOST:PORT',
    setting: 'JSD_LISTEN',
    help: 'The address; 127.0.0.1:8686 by default',
  },
  'dry-run': { type: 'boolean', help: 'Compute and print the links, but store nothing' },
  'fail-on-empty': { type: 'boolean', help: 'Exit with 1 if no link is found' },
  replace: {
    type: 'boolean',
    help: "Overwrite a day that has lost spans, and remove another writer's links",
  },
  schedule: {
    type: 'string',
    value: 'CRON',
    help: 'Keep running, and redo DAY at these times (UTC)',
  },
  'exit-code': { type: 'boolean', help: 'Exit with 1 if the graphs differ' },
  help: { type: 'boolean', short: 'h', help: 'Show this text' },
  version: { type: 'boolean', help: 'Show the version' },
} as const;

export type FlagName = keyof typeof FLAGS;

export type Flags = {
  readonly [Name in FlagName]?: (typeof FLAGS)[Name]['type'] extends 'string' ? string : boolean;
};

export interface CommandSyntax {
  readonly operands: string;
  readonly count: readonly [min: number, max: number];
  readonly flags: readonly FlagName[];
  /** Where a flag means something narrower for this command. */
  readonly flagHelp?: Partial<Record<FlagName, string>>;
  readonly help: string;
  readonly examples: readonly (readonly [argumentsText: string, meaning: string])[];
}

const TABLE_OR_JSON = { format: 'table or json' };

export const COMMANDS = {
  run: {
    operands: '[DAY]',
    count: [0, 1],
    flags: [
      'date',
      'dry-run',
      'fail-on-empty',
      'replace',
      'schedule',
      'format',
      'out',
      'rules',
      'detail',
      'sample',
    ],
    help: 'Compute the links and store them (the default)',
    examples: [
      ['yesterday', "Store yesterday's links"],
      ['2026-12-01..2026-12-07', 'Store a week, in one read'],
      ['--dry-run', "Print today's links, and store nothing"],
      ["--schedule '15 * * * *'", 'Stay up, and redo today every hour'],
    ],
  },
  graph: {
    operands: '[FILE...]',
    count: [0, Infinity],
    flags: ['date', 'format', 'out', 'fail-on-empty', 'rules', 'detail', 'sample', 'history'],
    help: 'Print the graph of the store, or of trace files',
    examples: [
      ['traces.json', 'Print the links in a download; no store is needed'],
      [
        'traces/ --rules architecture --out graph.html',
        'Draw a folder of trace files, with databases and queues',
      ],
      ['- --format dot', 'Read standard input'],
      [
        '--date yesterday --sample 1%',
        "Estimate a day of the store's spans, in a fraction of the time",
      ],
      ['--history --date 2026-12-01..2026-12-07 --detail', 'Add up a past week, with operations'],
    ],
  },
  paths: {
    operands: 'SERVICE [FILE...]',
    count: [1, Infinity],
    flags: ['operation', 'date', 'format', 'sample', 'history'],
    flagHelp: { format: "table, or json in the shape of Jaeger's deep graph" },
    help: 'Show the chains of calls through a service',
    examples: [
      ['cart', "Show which of today's requests depend on the cart"],
      ["cart traces.json --operation 'GET /cart'", 'The same for one operation, from a file'],
    ],
  },
  check: {
    operands: '[DAY]',
    count: [0, 1],
    flags: ['date', 'format', 'rules'],
    flagHelp: TABLE_OR_JSON,
    help: 'Test settings, connection, rights and data',
    examples: [
      ['', "Find out why today's graph is empty; nothing is changed"],
      ['yesterday --format json', 'The same for yesterday, for a script'],
    ],
  },
  explain: {
    operands: 'TRACE_ID [FILE...]',
    count: [1, Infinity],
    flags: ['date', 'format', 'rules'],
    flagHelp: { ...TABLE_OR_JSON, date: 'The day of the trace, if it is over a week old' },
    help: 'Show the calls that each span of a trace gives',
    examples: [
      ['4bf92f3577b34da6', 'Look the trace up in the store'],
      ['4bf92f3577b34da6 traces.json', 'Look it up in a file'],
    ],
  },
  diff: {
    operands: 'A B',
    count: [2, 2],
    flags: ['exit-code', 'format', 'rules', 'history'],
    flagHelp: TABLE_OR_JSON,
    help: 'Compare two days, or two graphs saved as JSON',
    examples: [
      ['yesterday today', 'List the new, vanished and much changed links'],
      ['approved.json today --exit-code', 'Fail if today differs from a saved graph'],
    ],
  },
  serve: {
    operands: '[DAY]',
    count: [0, 1],
    flags: ['listen', 'schedule', 'rules'],
    flagHelp: { schedule: 'Also run the job for DAY at these times (UTC)' },
    help: 'Show the days of JSD_HISTORY_DIR in a browser',
    examples: [
      ['', 'Serve the history on http://127.0.0.1:8686'],
      ["yesterday --schedule '30 0 * * *'", 'Also add each day to it, and to the store'],
    ],
  },
} as const satisfies Record<string, CommandSyntax>;

export type CommandName = keyof typeof COMMANDS;

/** The settings that the given flags stand for. */
export function settingsOfFlags(flags: Flags): Record<string, string> {
  return Object.fromEntries(
    Object.entries(flags).flatMap(([name, value]) => {
      const flag = FLAGS[name as FlagName];
      return 'setting' in flag ? [[flag.setting, String(value)]] : [];
    }),
  );
}

export function commandNamed(word: string): CommandName | undefined {
  const name = word.toLowerCase();
  return Object.hasOwn(COMMANDS, name) ? (name as CommandName) : undefined;
}
