import { formatCount, formatShare } from '../../src/figures.ts';
import { byId, element } from '../dom.ts';
import { KINDS } from '../kinds.ts';
import type { Point } from '../layout/geometry.ts';
import { type Edge, type Service, type Subgraph, search } from '../model.ts';
import { counted, describeInferred, describeLatency } from '../panels/parts.ts';
import { neighbourhoodOf, type Scene } from '../scene.ts';
import type { State, Store } from '../state.ts';
import { Diagram, type DiagramListener } from './diagram.ts';

const TOOLTIP_OFFSET = 14;
// Repainting a large map at each letter would hold up the typing.
const TYPING_PAUSE_MS = 200;

/** Shows the overview or one service's neighbourhood. The overview stays as it was left. */
export class GraphPanel {
  readonly #graph: Subgraph;
  readonly #listener: DiagramListener;
  readonly #overview: Diagram;
  #neighbourhood: Diagram | undefined;

  constructor(graph: Subgraph, overview: Scene, store: Store) {
    this.#graph = graph;
    this.#listener = { onChoose: store.choose, onHover: showTooltip };
    this.#overview = new Diagram(byId('overview'), overview, this.#listener);
    let wasDark = store.state.isDark;
    store.watch(['isDark'], ({ isDark }) => {
      if (isDark !== wasDark)
        for (const each of [this.#overview, this.#neighbourhood]) each?.restyle();
      wasDark = isDark;
    });
    let timer: number | undefined;
    store.watch(['query'], () => {
      clearTimeout(timer);
      timer = setTimeout(() => this.#draw(store.state), overview.isMap ? TYPING_PAUSE_MS : 0);
    });
    store.watch(['view', 'chosen', 'showsSelfLinks', 'isolates'], (state) => this.#draw(state));
  }

  get diagram(): Diagram {
    return this.#neighbourhood ?? this.#overview;
  }

  #draw({ view, query, chosen, showsSelfLinks, isolates }: State): void {
    byId('graph').classList.toggle('away', view !== 'graph');
    byId('tooltip').hidden = true;
    if (view !== 'graph') return;
    const centre = isolates ? chosen : undefined;
    byId('overview').classList.toggle('away', centre !== undefined);
    byId('neighbours').classList.toggle('away', centre === undefined);
    if (centre !== this.#neighbourhood?.scene.centre) {
      this.#neighbourhood?.destroy();
      this.#neighbourhood =
        centre && new Diagram(byId('neighbours'), neighbourhoodOf(centre), this.#listener);
    }
    const found = query.trim() === '' ? [] : search(this.#graph.services, query);
    this.diagram.mark({ chosen, found, showsSelfLinks });
    const notice = noticeOf(this.diagram.scene, showsSelfLinks);
    Object.assign(byId('notice'), { textContent: notice, hidden: notice === '' });
  }
}

function noticeOf(
  { services, edges, selfLinks, linksLeftOut, centre }: Scene,
  showsSelfLinks: boolean,
): string {
  if (services.length === 0) return 'There are no links to draw. "jsd check" says why.';
  if (edges.length + selfLinks.length + linksLeftOut === 0)
    return 'No calls between services were found here.';
  if (edges.length === 0 && !showsSelfLinks)
    return 'All calls here stay within a service. "Self-links" shows them.';
  if (linksLeftOut === 0) return '';
  const drawn = `The main ${formatCount(edges.length)} of ${counted(edges.length + linksLeftOut, 'link')} are drawn.`;
  return centre
    ? `${drawn} The table has them all.`
    : `${drawn} Choose a service to see all of its own.`;
}

function showTooltip(subject: Service | Edge | undefined, at: Point): void {
  const tooltip = byId('tooltip');
  tooltip.hidden = subject === undefined;
  if (subject === undefined) return;
  const name = (service: Service) => element('bdi', '', service.name);
  tooltip.replaceChildren(
    ...('name' in subject
      ? [element('b', '', name(subject)), element('span', '', KINDS[subject.kind].meaning)]
      : [
          element('b', '', name(subject.parent), ' → ', name(subject.child)),
          element(
            'span',
            '',
            `${counted(subject.callCount, 'call')} · ${formatShare(subject.errorCount, subject.callCount)} failed`,
          ),
          ...[describeLatency(subject), describeInferred(subject)]
            .filter(Boolean)
            .map((line) => element('span', '', line)),
        ]),
  );
  const room = byId('graph');
  const place = (point: number, size: number, limit: number) =>
    `${Math.max(0, point + TOOLTIP_OFFSET + size > limit ? point - TOOLTIP_OFFSET - size : point + TOOLTIP_OFFSET)}px`;
  tooltip.style.left = place(at.x, tooltip.offsetWidth, room.clientWidth);
  tooltip.style.top = place(at.y, tooltip.offsetHeight, room.clientHeight);
}
