import { isFailing } from '../src/link-style.ts';
import { canBeRouted } from './layout/routed-layout.ts';
import {
  betweenServices,
  busiestFirst,
  downFirst,
  type Edge,
  isSelfLink,
  type Service,
  type Subgraph,
} from './model.ts';

// More than this is a tangle that tells nothing, and is slow to draw. The lists and the table hold all.
const MOST_SERVICES = 1500;
const MOST_LINKS = 1500;
const MOST_FAILING_LINKS = 50;
const MOST_CHANGED_LINKS = 300;

/** What one diagram draws. */
export interface Scene extends Subgraph {
  /** They take no part in the layout, so showing them moves nothing. `edges` holds none. */
  readonly selfLinks: readonly Edge[];
  /** The links between different services that there is no room for. */
  readonly linksLeftOut: number;
  /** A large overview is drawn as a map of dots, not as boxes with links led around them. */
  readonly isMap: boolean;
  /** The service in the middle, if this is a neighbourhood. */
  readonly centre?: Service;
}

export function overviewOf(graph: Subgraph): Scene {
  const services = graph.services
    .toSorted((a, b) => downFirst(a, b) || b.traffic - a.traffic)
    .slice(0, MOST_SERVICES);
  const drawn = new Set(services);
  const fits = ({ parent, child }: Edge) => drawn.has(parent) && drawn.has(child);
  const links = betweenServices(graph.edges);
  const candidates = links.filter(fits);
  // A link to its busiest caller keeps a quiet service from floating free.
  const backbone = services.flatMap(
    ({ incoming, outgoing }) => betweenServices([...incoming, ...outgoing]).find(fits) ?? [],
  );
  const failing = candidates
    .filter(isFailing)
    .sort((a, b) => b.errorCount - a.errorCount)
    .slice(0, MOST_FAILING_LINKS);
  const changed = candidates.filter(({ change }) => change).slice(0, MOST_CHANGED_LINKS);
  const edges = [...new Set([...failing, ...changed, ...backbone, ...candidates])].slice(
    0,
    MOST_LINKS,
  );
  return {
    services,
    edges: edges.sort(busiestFirst),
    selfLinks: services.flatMap(({ outgoing }) => outgoing.filter(isSelfLink)),
    linksLeftOut: links.length - edges.length,
    isMap: !canBeRouted({ services, edges }),
  };
}

export function neighbourhoodOf(centre: Service): Scene {
  const links = betweenServices([...centre.incoming, ...centre.outgoing]).sort(busiestFirst);
  const edges = links.slice(0, MOST_LINKS);
  const services = new Set([centre, ...edges.flatMap(({ parent, child }) => [parent, child])]);
  return {
    services: [...services],
    edges,
    selfLinks: centre.outgoing.filter(isSelfLink),
    linksLeftOut: links.length - edges.length,
    isMap: false,
    centre,
  };
}
