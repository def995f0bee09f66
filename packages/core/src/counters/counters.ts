import { type FinishOptions, finishGraph } from '../architecture/finish-graph.ts';
import type { Call } from '../call.ts';
import { Graph, type GraphData } from '../graph.ts';
import type { Counter } from './counter.ts';
import { limitOperations } from './limit-operations.ts';
import { PathCounts, type PathsData } from './path-counts.ts';
import { Services, type ServicesData } from './services.ts';
import { Targets, type TargetsData } from './targets.ts';

export interface CountersData {
  readonly links: GraphData;
  readonly services?: ServicesData | undefined;
  readonly targets?: TargetsData | undefined;
  readonly paths?: PathsData | undefined;
}

/** All that is counted of one day or window. The options decide which counters there are. */
export class Counters implements Counter<Call, CountersData> {
  readonly services: Services | undefined;
  readonly paths: PathCounts | undefined;

  readonly #options: FinishOptions;
  readonly #links: Graph;
  readonly #targets: Targets | undefined;

  constructor(options: FinishOptions) {
    const isArchitecture = options.rules === 'architecture';
    this.#options = options;
    this.#links = new Graph(options);
    this.#targets = isArchitecture ? new Targets(options) : undefined;
    this.services = isArchitecture ? new Services() : undefined;
    this.paths = options.paths ? new PathCounts() : undefined;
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
    if (other.paths) this.paths?.merge(other.paths);
  }

  toData(): CountersData {
    return {
      links: this.#links.toData(),
      services: this.services?.toData(),
      targets: this.#targets?.toData(),
      paths: this.paths?.toData(),
    };
  }

  /** The graph of what has been counted so far. More may be counted once its paths are read. */
  graph(): Graph {
    const placed =
      this.services && this.#targets
        ? finishGraph(this.#links, this.services, this.#targets, this.#options)
        : this.#links;
    if (!this.#options.detail && this.paths === undefined) return placed;
    const graph = limitOperations(placed);
    const { paths } = this;
    if (paths !== undefined) {
      graph.setPaths(() => paths.trees());
      graph.warnings.push(...paths.warnings());
    }
    return graph;
  }
}
