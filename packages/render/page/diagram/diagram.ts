import cytoscape, { type CollectionArgument, type Core, type EventObject } from 'cytoscape';
import type { Point } from '../layout/geometry.ts';
import type { Edge, Service } from '../model.ts';
import type { Zoom } from '../place.ts';
import type { Scene } from '../scene.ts';
import { Backdrop, crowdIn } from './backdrop.ts';
import { elementsOf } from './elements.ts';
import { isInSight, nameLandmarks } from './landmarks.ts';
import { READABLE_ZOOM, stylesheet } from './stylesheet.ts';

const MAP_MARGIN = 44;
const MARGIN_SHARE = 0.025;
const SETTLE_MS = 150;
// A graph of three services should not fill the screen with three words.
const CLOSEST_FIT = 1.3;
const UNREADABLE_ZOOM = 0.4;

export interface DiagramListener {
  /** Without a subject, the background was clicked. */
  onChoose(subject: Service | Edge | undefined): void;
  /** Without a subject, the pointer has left it. */
  onHover(subject: Service | Edge | undefined, at: Point): void;
  /** Without a zoom, the reader has let the drawing be framed for them again. */
  onZoom(zoom: Zoom | undefined): void;
}

/** By their ids, which are the same in the whole graph and in its parts. */
export interface Marks {
  /** A node is shown with its links. */
  readonly chosen?: string | undefined;
  readonly suspect?: string | undefined;
  readonly found: readonly string[];
  /** Further links that stay lit when something is chosen. */
  readonly ways: readonly string[];
  readonly showsSelfLinks: boolean;
}

/** One scene on a canvas that pans and zooms. */
export class Diagram {
  readonly scene: Scene;
  readonly #cy: Core;
  readonly #backdrop: Backdrop;
  /** The zoom and position that were last chosen for the reader, and not by them. */
  #framed = '';
  /** The reader's own, as it was last given or reported. */
  #zoom: Zoom | undefined;

  constructor(container: HTMLElement, scene: Scene, listener: DiagramListener) {
    this.scene = scene;
    const elements = elementsOf(scene);
    const crowd = crowdIn(elements);
    this.#cy = cytoscape({
      container,
      elements: elements.filter((element) => !crowd.has(element)),
      style: stylesheet(),
      layout: { name: 'preset', fit: false },
      minZoom: 0.02,
      maxZoom: 3,
      autoungrabify: true,
      autounselectify: true,
      boxSelectionEnabled: false,
      textureOnViewport: scene.isMap,
    });
    this.#backdrop = new Backdrop(this.#cy, crowd);
    this.#cy.nodes().panify();
    this.#listen(container, listener);
    this.#frame();
  }

  /** Goes to the reader's own zoom, unless they have none or it would show no node. */
  zoomTo(zoom: Zoom | undefined): void {
    if (JSON.stringify(zoom) === JSON.stringify(this.#zoom)) return;
    const cy = this.#cy;
    this.#zoom = zoom;
    if (zoom) {
      const scale = cy.zoom(zoom.scale).zoom();
      cy.pan({ x: cy.width() / 2 - zoom.x * scale, y: cy.height() / 2 - zoom.y * scale });
    }
    if (!zoom || !cy.nodes().toArray().some(isInSight)) this.#frame();
  }

  mark({ chosen, suspect, found, ways, showsSelfLinks }: Marks): void {
    const cy = this.#cy;
    if (chosen ?? suspect) this.#backdrop.handOver();
    const select = (...ids: (string | undefined)[]) => {
      const sought = new Set(ids);
      return cy.elements().filter((element) => sought.has(element.id()));
    };
    const [centre, blamed, onWays] = [select(chosen), select(suspect), select(...ways)];
    const near = centre.edges().union(centre.nodes().connectedEdges());
    const links = near.union(onWays).edges();
    const marked = centre.union(blamed);
    const lit = marked.nonempty()
      ? marked.union(links).union(links.connectedNodes())
      : cy.elements();
    const isOtherSuspect = !blamed.same(cy.nodes('.suspect'));
    const only = (name: string, elements: CollectionArgument) => {
      cy.elements(`.${name}`).difference(elements).removeClass(name);
      elements.addClass(name);
    };
    cy.batch(() => {
      only('chosen', centre);
      only('suspect', blamed);
      only('way', onWays);
      only('found', select(...found));
      only('near', this.scene.centre ? centre.edges() : near);
      only('faded', lit.absoluteComplement());
      cy.edges('.self').toggleClass('hidden', !showsSelfLinks);
    });
    if (this.scene.isMap) nameLandmarks(cy);
    else if (isOtherSuspect && !this.#ownZoom()) this.#frame();
  }

  fit(elements = this.#cy.elements()): void {
    const cy = this.#cy;
    // A map's names reach past its dots.
    cy.fit(elements, this.scene.isMap ? MAP_MARGIN : MARGIN_SHARE * cy.width());
    if (cy.zoom() > CLOSEST_FIT) cy.zoom(CLOSEST_FIT).center(elements);
    this.#framed = JSON.stringify(this.#viewport());
  }

  zoomBy(factor: number): void {
    const renderedPosition = { x: this.#cy.width() / 2, y: this.#cy.height() / 2 };
    this.#cy.zoom({ level: this.#cy.zoom() * factor, renderedPosition });
  }

  panBy(offset: Point): void {
    this.#cy.panBy(offset);
  }

  restyle(): void {
    this.#cy.style(stylesheet());
    this.#backdrop.expire();
  }

  destroy(): void {
    this.#cy.destroy();
  }

  /** Shows the whole graph or, on a screen too narrow to read that, a suspect's way or what is down. */
  #frame(): void {
    const cy = this.#cy;
    this.fit();
    if (this.scene.isMap) return;
    const down = cy.nodes('.down');
    if (cy.nodes('.suspect').nonempty()) {
      if (cy.zoom() < READABLE_ZOOM) this.fit(cy.elements().not('.faded'));
    } else if (down.nonempty() && cy.zoom() <= UNREADABLE_ZOOM) this.fit(down.closedNeighborhood());
  }

  #viewport() {
    return { zoom: this.#cy.zoom(), pan: { ...this.#cy.pan() } };
  }

  #ownZoom(): Zoom | undefined {
    if (JSON.stringify(this.#viewport()) === this.#framed) return undefined;
    const { x1, y1, w, h } = this.#cy.extent();
    const scale = Number(this.#cy.zoom().toPrecision(3));
    return { scale, x: Math.round(x1 + w / 2), y: Math.round(y1 + h / 2) };
  }

  #settle({ onZoom }: DiagramListener): void {
    if (this.scene.isMap) nameLandmarks(this.#cy);
    const zoom = this.#ownZoom();
    if (zoom) this.#backdrop.handOver();
    if (JSON.stringify(zoom) === JSON.stringify(this.#zoom)) return;
    this.#zoom = zoom;
    onZoom(zoom);
  }

  #listen(container: HTMLElement, listener: DiagramListener): void {
    const { onChoose, onHover } = listener;
    const cy = this.#cy;
    const hover = ({ target, renderedPosition, type }: EventObject) => {
      const isOver = type === 'mouseover';
      if (isOver) this.#backdrop.handOver(target.id());
      target.union(target.connectedEdges()).toggleClass('hovered', isOver);
      container.classList.toggle('over-choice', isOver);
      onHover(
        isOver ? (target.data('service') ?? target.data('edge')) : undefined,
        renderedPosition,
      );
    };
    cy.on('mouseover mouseout', 'node, edge', hover);
    cy.on('tap', ({ target }) => onChoose(target.data('service') ?? target.data('edge')));
    cy.on('resize', () => this.#ownZoom() ?? this.#frame());
    let timer: number | undefined;
    cy.on('viewport', () => {
      clearTimeout(timer);
      timer = setTimeout(() => cy.destroyed() || this.#settle(listener), SETTLE_MS);
    });
  }
}
