export const link = (parent, child, callCount = 1, errorCount = 0, latency?) => ({
  parent,
  child,
  callCount,
  errorCount,
  ...(latency && { latencyMs: { p50: latency[0], p95: latency[1], p99: latency[2] } }),
});

export const viewOf = (links, peers = []) => ({ title: '2026-03-04', links, peers });

export const cafe = viewOf(
  [
    link('web', 'orders', 1200, 30, [12.34, 80, 1500]),
    link('web', 'menu', 9000, 0, [2, 5, 9]),
    link('web', 'web', 400, 0, [1, 1, 2]),
    link('orders', 'menu', 700, 1),
    link('orders', 'orders-db', 90, 9, [0.25, 3, 40]),
  ],
  ['orders-db'],
);

export const inferred = (each, inferredCount = each.callCount) => ({ ...each, inferredCount });

export const node = (name, kind = 'service', entryCalls = 0, orphanCalls = 0) => ({
  name,
  kind,
  entryCalls,
  orphanCalls,
});

/** A graph under the architecture rules, with every kind of node. Its cart is down. */
export const shop = {
  ...viewOf([
    inferred(link('web', 'cart', 1200, 1200)),
    inferred(link('web', 'orders', 900, 90, [2, 5, 9]), 9),
    link('orders', 'postgresql/orders', 800),
    link('orders', 'kafka:paid', 700),
    inferred(link('orders', 'pay.example.com', 600)),
  ]),
  nodes: [
    node('web', 'service', 2100),
    node('orders', 'service', 0, 7),
    node('backup'),
    node('cart', 'external'),
    node('pay.example.com', 'external'),
    node('postgresql/orders', 'database'),
    node('kafka:paid', 'queue'),
  ],
};

export const TRACE_URL = 'https://jaeger.example.com/trace/{traceId}';

export const step = (service, operation, calls, children = []) => ({
  service,
  operation,
  calls,
  errors: 0,
  ends: children.length === 0 ? calls : 0,
  orphans: 0,
  example: service + calls,
  children,
});

/** What `--detail` gives. Of the two entry points, only one reaches the menu. */
export const detailed = {
  ...viewOf([
    {
      ...link('orders', 'menu', 4),
      operations: [{ name: 'Prices', callCount: 4, errorCount: 0 }],
      examples: { slowest: 'c3' },
    },
    {
      ...link('web', 'orders', 12, 3, [2, 5, 9]),
      operations: [
        { name: 'GET /orders', callCount: 8, errorCount: 0, latencyMs: { p50: 1, p95: 2, p99: 3 } },
        { name: 'POST /pay', callCount: 4, errorCount: 3 },
      ],
      examples: { slowest: 'a1', failed: 'b2' },
    },
  ]),
  paths: [
    step('web', '/history', 8, [step('orders', 'GET /orders', 8)]),
    step('web', '/checkout', 4, [step('orders', 'POST /pay', 4, [step('menu', 'Prices', 4)])]),
  ],
};

/** Names that mean something to HTML, a spreadsheet, a terminal, DOT, Mermaid or JavaScript. */
export const ODD_NAMES = [
  '</script>',
  '</title><!--<script>',
  '<b>bold</b>',
  '<img src=x onerror=console.error(1)>',
  '&amp; &#65; #35;',
  '=1+1',
  'a"b',
  "it's",
  'a,b;c',
  'end',
  'graph',
  'style',
  'direction TB',
  'a --> b',
  '%%{init: {}}%%',
  '%1',
  '#0',
  '**bold** _it_ `code`',
  '__proto__',
  '1. item',
  '- item',
  'www.example.test',
  'fa:fa-car',
  '$$x$$',
  "$& $' $1",
  '[(a)] {b} |c|',
  '\\N \\l',
  'ends in \\',
  'red\u001b[31m',
  'two\nlines',
  'nul\0',
  'gpj.\u202eexe',
  'half \ud83d',
  '支付 💳',
];

export const oddGraph = {
  title: '</title></script>"&amp;\n',
  links: ODD_NAMES.map((name) => link('hub', name)),
  peers: ODD_NAMES.filter((_, index) => index % 2 === 1),
};

/** Each name is an operation of the first link, an entry point, and the examples of one link. */
export const oddDetail = (names = ODD_NAMES) => ({
  ...viewOf(
    names.map((name, index) => ({
      ...link('hub', `s${100 + index}`),
      operations: (index === 0 ? names : [name]).map((each) => ({
        name: each,
        callCount: 1,
        errorCount: 0,
      })),
      examples: { slowest: name, failed: name },
    })),
  ),
  paths: names.map((name) => step('hub', name, 1, [step('s100', name, 1)])),
});

/** Each odd name is a node of some kind, and is down unless that kind is a service. */
export const oddArchitecture = {
  ...oddGraph,
  links: ODD_NAMES.map((name) => inferred(link('hub', name, 10, 10))),
  nodes: [
    node('hub'),
    ...ODD_NAMES.map((name, index) =>
      node(name, ['external', 'database', 'queue', 'service'][index % 4]),
    ),
  ],
};

const TEAMS =
  'ads auth billing cart catalog chat fraud geo ledger media orders pricing promo risk search ship social stock tax users'.split(
    ' ',
  );
const TIERS = [
  { roles: ['gateway'], share: 0.02 },
  { roles: ['web', 'bff', 'admin', 'graphql'], share: 0.1 },
  { roles: ['api', 'flow', 'rules', 'sync'], share: 0.26 },
  { roles: ['core', 'worker', 'index', 'batch'], share: 0.3 },
  { roles: ['store', 'proxy'], share: 0.14 },
  { roles: ['db', 'cache', 'queue'], share: 0.18 },
];

/** A company's worth of services in tiers: most calls stay in a team, a few run backwards. */
export function largeGraph(serviceCount, linkCount) {
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const pick = (items, skew = 1) => items[Math.floor(random() ** skew * items.length)];
  const tiers = TIERS.map(({ roles, share }, tier) =>
    Array.from({ length: Math.round(share * serviceCount) }, (_, index) => {
      const [team, nth] = [TEAMS[index % TEAMS.length], Math.floor(index / TEAMS.length)];
      return { team, tier, name: `${team}-${roles[nth % roles.length]}-${nth + 1}` };
    }),
  );
  const links = new Map();
  const add = (parent, child, scale) => {
    const calls = Math.ceil(scale * 10 ** (3 * random() ** 2));
    const errors = random() < 0.06 ? Math.ceil(calls * 0.2 * random() ** 6) : 0;
    const p50 = 1 + Math.round(90 * random());
    links.set(
      `${parent.name} ${child.name}`,
      link(parent.name, child.name, calls, errors, [p50, p50 * 3, p50 * 7]),
    );
  };
  const teamOf = ({ team }, tier) => tiers[tier].filter((service) => service.team === team);
  const callees = tiers.slice(1).flat();
  for (const child of callees) add(pick(teamOf(child, child.tier - 1)), child, 900);
  while (links.size < linkCount) {
    const child = pick(callees);
    const tier = random() < 0.01 ? 4 : Math.floor(random() ** 0.5 * child.tier);
    if (random() < 0.3) add(pick(teamOf(child, tier)), child, 200);
    else add(pick(tiers[tier]), pick(tiers[child.tier], 3), 5);
  }
  return viewOf(
    [...links.values()],
    tiers.at(-1).map(({ name }) => name),
  );
}
