import type { ZipkinEndpoint } from './span.ts';

const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;
const EMBEDDED_IPV4_PREFIX = /^::(?:[f0]{4}:)?(?=.*\.)/i;
const HEXTET = /^[0-9a-f]{1,4}$/i;

/**
 * An endpoint in Zipkin's normal form, in which equal endpoints have equal fields, or undefined if
 * it says nothing. An address may be of either family; one that does not parse is left out.
 */
export function zipkinEndpoint(
  service: string | undefined,
  addresses: readonly (string | undefined)[] = [],
  port = 0,
): ZipkinEndpoint | undefined {
  let ipv4: string | undefined;
  let ipv6: string | undefined;
  for (const address of addresses) {
    if (address === undefined) continue;
    const bare = address.startsWith('::') ? address.replace(EMBEDDED_IPV4_PREFIX, '') : address;
    if (IPV4.test(bare)) ipv4 = bare;
    else ipv6 = normalIpv6(address) ?? ipv6;
  }
  if (!service && ipv4 === undefined && ipv6 === undefined && port <= 0) return undefined;
  const serviceName = service ? service.toLowerCase() : undefined;
  return { serviceName, ipv4, ipv6, port: port > 0 ? port : undefined };
}

/** The same for equal endpoints, and only for them: an address has no spaces. */
export function endpointKey(endpoint: ZipkinEndpoint | undefined): string {
  if (endpoint === undefined) return '';
  const { ipv4 = '', ipv6 = '', port = '', serviceName = '' } = endpoint;
  return `${ipv4} ${ipv6} ${port} ${serviceName}`;
}

function normalIpv6(text: string): string | undefined {
  const [head = [], tail, ...rest] = text
    .split('::', 3)
    .map((half) => (half ? half.split(':') : []));
  const omitted = 8 - head.length - (tail?.length ?? 0);
  if (rest.length > 0 || (tail === undefined ? omitted !== 0 : omitted < 1)) return undefined;
  const hextets = [...head, ...Array<string>(omitted).fill('0'), ...(tail ?? [])];
  if (!hextets.every((hextet) => HEXTET.test(hextet))) return undefined;
  return compressZeros(hextets.map((hextet) => Number.parseInt(hextet, 16).toString(16)));
}

/** Spelt as Zipkin spells it, since merging orders endpoints by this text. */
function compressZeros(hextets: readonly string[]): string {
  let longest: { from: number; to: number } | undefined;
  let from = 0;
  for (const [to, hextet] of hextets.entries()) {
    if (hextet === '0') continue;
    if (to - from > (longest ? longest.to - longest.from : 0)) longest = { from, to };
    from = to + 1;
  }
  // Trailing zeros are compressed only when there are no others.
  if (from < hextets.length) longest ??= { from, to: hextets.length };
  if (longest === undefined) return hextets.join(':');
  return `${hextets.slice(0, longest.from).join(':')}::${hextets.slice(longest.to).join(':')}`;
}
