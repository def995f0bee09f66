import { Random } from '../day/random.ts';

interface Endpoint {
  serviceName?: string;
  ipv4?: string;
  ipv6?: string;
  port?: number;
}

/** A span in Zipkin's v2 JSON. */
export interface MessySpan {
  traceId: string;
  id: string;
  parentId?: string | undefined;
  kind?: string | undefined;
  shared?: boolean | undefined;
  timestamp?: number | undefined;
  duration?: number;
  localEndpoint?: Endpoint | undefined;
  remoteEndpoint?: Endpoint | undefined;
  tags?: Record<string, string> | undefined;
}

export interface MessOptions {
  readonly count: number;
  /** Each trace lies within one millisecond, from this time on. */
  readonly fromUs: number;
  readonly seed?: number;
  /**
   * Whether spans may contradict each other: clashing ids, cycles, copies that differ. The links
   * then depend on the order of the spans, which is the one that an in-memory Zipkin keeps.
   */
  readonly contradictions?: boolean;
}

const SERVICES = ['web', 'cart', 'pay', 'mail'];
const KINDS = [undefined, 'CLIENT', 'SERVER', 'PRODUCER', 'CONSUMER'];

/**
 * Traces as flawed tracers report them. Each has services of its own, such as `t7-cart`, so that one
 * wrong trace can neither hide behind another nor be hard to find.
 */
export function messyTraces({
  count,
  fromUs,
  seed = 1,
  contradictions = false,
}: MessOptions): MessySpan[][] {
  return Array.from({ length: count }, (_, index) => {
    const trace = new MessyTrace(new Random(seed, index), `t${index}`, fromUs + index * 1000);
    return trace.play(contradictions);
  });
}

class MessyTrace {
  readonly #random: Random;
  readonly #name: string;
  readonly #startUs: number;
  readonly #traceId: string;
  readonly #spans: MessySpan[] = [];

  constructor(random: Random, name: string, startUs: number) {
    this.#random = random;
    this.#name = name;
    this.#startUs = startUs;
    this.#traceId = (random.chance(0.7) ? random.id() : '') + random.id();
  }

  play(contradictions: boolean): MessySpan[] {
    const random = this.#random;
    const remoteEndpoint = random.chance(0.3) ? this.#named('app') : undefined;
    const callers = [
      this.#add({
        kind: random.pick(['SERVER', 'SERVER', undefined]),
        localEndpoint: this.#host(),
        remoteEndpoint,
      }),
    ];
    for (let steps = 1 + random.below(10); steps > 0; steps--)
      callers.push(...this.#step(random.pick(callers)));

    const spans = this.#spans.flatMap((span) => this.#report(span));
    if (contradictions) {
      for (let times = random.below(6); times > 0 && spans.length > 0; times--)
        spans.push(...this.#contradict(spans));
    }
    // A trace needs one timestamp to be found at all. In memory, untimed spans stay together.
    spans.push(this.#add({ parentId: random.id() }));
    const place = new Map(
      spans.map((span) => [span, (span.timestamp ? 0 : 1000) + random.below(1000)]),
    );
    return spans.sort((a, b) => (place.get(a) ?? 0) - (place.get(b) ?? 0));
  }

  /** Adds some work under `parent`, and gives the spans that may get children in turn. */
  #step({ id: parentId, localEndpoint }: MessySpan): MessySpan[] {
    const random = this.#random;
    const callee = this.#host();
    const outgoing = (kind: string | undefined, remote: string) =>
      this.#add({
        parentId,
        kind,
        localEndpoint,
        remoteEndpoint: random.chance(0.8) ? this.#named(remote) : undefined,
      });
    switch (random.pick(['local', 'leaf', 'hop', 'message', 'call', 'call', 'shared', 'shared'])) {
      case 'local':
        return [this.#add({ parentId, localEndpoint })];
      case 'leaf':
        return [outgoing(random.pick(['CLIENT', undefined]), 'db')];
      case 'hop':
        return [
          this.#add({
            parentId,
            kind: 'CLIENT',
            localEndpoint: callee,
            remoteEndpoint: this.#named('db'),
          }),
        ];
      case 'message': {
        const { id, remoteEndpoint } = outgoing('PRODUCER', 'kafka');
        return [
          this.#add({ parentId: id, kind: 'CONSUMER', localEndpoint: callee, remoteEndpoint }),
        ];
      }
      case 'call':
        return [
          this.#add({
            parentId: outgoing('CLIENT', 'proxy').id,
            kind: 'SERVER',
            localEndpoint: callee,
          }),
        ];
      default: {
        const { id } = outgoing('CLIENT', 'proxy');
        const half = {
          id,
          kind: 'SERVER',
          shared: random.chance(0.8),
          parentId: random.chance(0.8) ? parentId : undefined,
        };
        const hosts = random.chance(0.2) ? [callee, { ...callee, ipv4: '10.9.9.9' }] : [callee];
        const remoteEndpoint = random.chance(0.3) ? this.#named('proxy') : undefined;
        return hosts.map((host) => this.#add({ ...half, localEndpoint: host, remoteEndpoint }));
      }
    }
  }

  /** What reaches Zipkin of one span: nothing, the span, two copies, or two pieces. */
  #report(span: MessySpan): MessySpan[] {
    switch (this.#random.below(16)) {
      case 0:
        return [];
      case 1:
        return [span, { ...span }];
      case 2:
        return [
          { ...span, tags: undefined },
          { ...span, remoteEndpoint: undefined, timestamp: undefined },
        ];
      case 3:
        return [{ ...span, localEndpoint: undefined }];
      case 4:
        return [
          {
            ...span,
            localEndpoint: { serviceName: span.localEndpoint?.serviceName?.toUpperCase() },
          },
        ];
      default:
        return [span];
    }
  }

  /** Changes a span, or gives a changed copy of one. */
  #contradict(spans: readonly MessySpan[]): MessySpan[] {
    const random = this.#random;
    const [victim, other] = [random.pick(spans), random.pick(spans)];
    const changes: Partial<MessySpan>[] = [
      { id: other.id },
      { parentId: other.id },
      { parentId: undefined },
      { kind: random.pick(KINDS) },
      { shared: !victim.shared },
      { localEndpoint: this.#host() },
      { localEndpoint: other.localEndpoint },
      { localEndpoint: { ...victim.localEndpoint, port: 81 } },
      { localEndpoint: { ipv4: '::ffff:10.0.0.1' } },
      { remoteEndpoint: this.#named('other') },
    ];
    const change = { ...random.pick(changes), ...random.pick(changes) };
    if (random.chance(0.6)) return [{ ...victim, ...change }];
    Object.assign(victim, change);
    return [];
  }

  #add(fields: Partial<MessySpan>): MessySpan {
    const random = this.#random;
    const span = {
      traceId: this.#traceId,
      id: random.id(),
      timestamp: this.#startUs + this.#spans.length,
      duration: 1 + random.below(900),
      tags: random.chance(0.2) ? { error: random.pick(['', '500']), a: 'b' } : undefined,
      ...fields,
    };
    this.#spans.push(span);
    return span;
  }

  #host(): Endpoint {
    const address = this.#random.pick([
      { ipv4: '10.0.0.1' },
      { ipv4: '10.0.0.2' },
      { ipv4: '10.0.0.2', ipv6: '2001:db8:0::1' },
    ]);
    return { ...this.#named(this.#random.pick(SERVICES)), ...address, port: 80 };
  }

  #named(service: string): Endpoint {
    return { serviceName: `${this.#name}-${service}` };
  }
}
