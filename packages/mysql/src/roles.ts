import { type ZipkinEndpoint, type ZipkinKind, zipkinEndpoint } from '@jsd/core';

export const ROLES = ['lc', 'ca', 'cs', 'sa', 'sr', 'ma', 'ms', 'mr'] as const;

type Role = (typeof ROLES)[number];
type Services = Readonly<Partial<Record<Role, string>>>;

interface Ends<End> {
  readonly kind: ZipkinKind | undefined;
  readonly local: End | undefined;
  readonly remote: End | undefined;
}

interface Family {
  /** How many have come from the same empty one. They stay in memory as long as it does. */
  size: number;
  /**
   * The kind of a client span that names no callee. Zipkin's own query takes it for a server, which
   * makes a service call itself. The architecture rules need it as it was sent.
   */
  readonly loneClient: ZipkinKind;
}

/**
 * The service that a span's annotations name in each role. Spans that say the same share one of
 * these, so a span costs little memory and its ends are worked out once.
 */
export class Roles {
  readonly family: Family;
  readonly #services: Services;
  readonly #successors: Partial<Record<Role, Map<string, Roles>>> = {};
  #ends: Ends<ZipkinEndpoint> | undefined;

  static none(loneClient: ZipkinKind): Roles {
    return new Roles({}, { size: 0, loneClient });
  }

  private constructor(services: Services, family: Family) {
    this.#services = services;
    this.family = family;
    family.size++;
  }

  get ends(): Ends<ZipkinEndpoint> {
    if (this.#ends !== undefined) return this.#ends;
    const { kind, local, remote } = endsOf(this.#services, this.family.loneClient);
    this.#ends = { kind, local: zipkinEndpoint(local), remote: zipkinEndpoint(remote) };
    return this.#ends;
  }

  /** Of several services in one role, Zipkin's own query leaves the last by name. */
  with(role: Role, service: string): Roles {
    if (service <= (this.#services[role] ?? '')) return this;
    const successors = this.#successors[role] ?? new Map<string, Roles>();
    let next = successors.get(service);
    if (next === undefined) {
      next = new Roles({ ...this.#services, [role]: service }, this.family);
      this.#successors[role] = successors.set(service, next);
    }
    return next;
  }
}

/** Both halves of a call share a row, which Zipkin reads as one span: the receiver's if it can. */
function endsOf(
  { lc, ca, cs, sa, sr, ma, ms, mr }: Services,
  loneClient: ZipkinKind,
): Ends<string> {
  // Finagle gives both ends of a socket the callee's name, which is not a call to itself.
  const caller = (ca ?? cs) === sa ? undefined : (ca ?? cs);
  if (sr) return { kind: 'SERVER', local: sr, remote: caller };
  if (sa) return { kind: cs ? 'CLIENT' : undefined, local: caller ?? lc, remote: sa };
  if (cs) return { kind: loneClient, local: caller, remote: undefined };
  if (mr) return { kind: 'CONSUMER', local: mr, remote: ma };
  if (ms) return { kind: 'PRODUCER', local: ms, remote: ma };
  return { kind: undefined, local: undefined, remote: undefined };
}
