import { errorLevel } from '../src/link-style.ts';
import {
  betweenServices,
  busiestFirst,
  type Edge,
  isSelfLink,
  type Service,
  type Subgraph,
} from './model.ts';

// More than this is a tangle that tells nothing, and is slow to draw. The lists and the table hold all.
const MOST_SERVICES = 1500;
const MOST_LINKS = 1500;

/** What one diagram draws. */
export interface Scene extends Subgraph {
  /** They take no part in the layout, so showing them moves nothing. `edges` holds none. */
  readonly selfLinks: readonly Edge[];
  /** The links between different services that there is no room for. */
  readonly linksLeftOut: number;
  /** The service in the middle, if this is a neighbourhood. */
  readonly centre?: Service;
}

export function overviewOf(graph: Subgraph): Scene {
  const services = graph.services.slice(0, MOST_SERVICES);
  const drawn = new Set(services);
  const fits = ({ parent, child }: Edge) => drawn.has(parent) && drawn.has(child);
  const links = betweenServices(graph.edges);
  const candidates = links.filter(fits);
  // Each service's busiest caller comes first, so that none floats free; then what is failing.
  const backbone = services.flatMap(
    ({ incoming, outgoing }) => betweenServices([...incoming, ...outgoing]).find(fits) ?? [],
  );
  const failing = candidates.filter((edge) => errorLevel(edge) === 'high');
  const edges = [...new Set([...backbone, ...failing, ...candidates])].slice(0, MOST_LINKS);
  return sceneOf(services, edges, links.length);
}

export function neighbourhoodOf(centre: Service): Scene {
  const links = betweenServices([...centre.incoming, ...centre.outgoing]).sort(busiestFirst);
  const edges = links.slice(0, MOST_LINKS);
  const services = new Set([centre, ...edges.flatMap(({ parent, child }) => [parent, child])]);
  const scene = sceneOf([...services], edges, links.length);
  return { ...scene, selfLinks: centre.outgoing.filter(isSelfLink), centre };
}

function sceneOf(services: readonly Service[], edges: Edge[], linkCount: number): Scene {
  return {
    services,
    edges: edges.sort(busiestFirst),
    selfLinks: services.flatMap(({ outgoing }) => outgoing.filter(isSelfLink)),
    linksLeftOut: linkCount - edges.length,
  };
}
