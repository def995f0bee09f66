import { type FinishOptions, finishGraph } from '../architecture/finish-graph.ts';
import type { Call } from '../call.ts';
import { Graph, type GraphData } from '../graph.ts';
import type { Counter } from './counter.ts';
import { Services, type ServicesData } from './services.ts';
import { Targets, type TargetsData } from './targets.ts';

export interface CountersData {
  readonly links: GraphData;
  readonly services?: ServicesData | undefined;
  readonly targets?: TargetsData | undefined;
}

/** All that is counted of one day or window. The options decide which counters there are. */
export class Counters implements Counter<Call, CountersData> {
  readonly services: Services | undefined;

  readonly #options: FinishOptions;
  readonly #links: Graph;
  readonly #targets: Targets | undefined;

  constructor(options: FinishOptions) {
    const isArchitecture = options.rules === 'architecture';
    this.#options = options;
    this.#links = new Graph(options);
    this.#targets = isArchitecture ? new Targets(options) : undefined;
    this.services = isArchitecture ? new Services() : undefined;
  }

  add(call: Call): void {
    if (call.target !== undefined) this.#targets?.add(call);
    if (call.target !== undefined && call.peer !== undefined) return;
    if (this.#options.selfLinks !== false || call.parent !== call.child) this.#links.add(call);
  }

  merge(other: CountersData): void {
    this.#links.merge(other.links);
    if (other.services) this.services?.merge(other.services);
    if (other.targets) this.#targets?.merge(other.targets);
  }

  toData(): CountersData {
    return {
      links: this.#links.toData(),
      services: this.services?.toData(),
      targets: this.#targets?.toData(),
    };
  }

  /** The graph of what has been counted so far. More may be counted afterwards. */
  graph(): Graph {
    if (this.services === undefined || this.#targets === undefined) return this.#links;
    return finishGraph(this.#links, this.services, this.#targets, this.#options);
  }
}
