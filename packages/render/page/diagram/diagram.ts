import cytoscape, { type CollectionArgument, type Core, type EventObject } from 'cytoscape';
import type { Point } from '../layout/geometry.ts';
import type { Edge, Service } from '../model.ts';
import type { Scene } from '../scene.ts';
import { elementsOf } from './elements.ts';
import { nameLandmarks } from './landmarks.ts';
import { stylesheet } from './stylesheet.ts';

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
}

interface Marks {
  readonly chosen: Service | Edge | undefined;
  readonly found: readonly Service[];
  readonly showsSelfLinks: boolean;
}

/** One scene on a canvas that pans and zooms. */
export class Diagram {
  readonly scene: Scene;
  readonly #cy: Core;

  constructor(container: HTMLElement, scene: Scene, listener: DiagramListener) {
    this.scene = scene;
    this.#cy = cytoscape({
      container,
      elements: elementsOf(scene),
      style: stylesheet(),
      layout: { name: 'preset', fit: false },
      minZoom: 0.02,
      maxZoom: 3,
      autoungrabify: true,
      autounselectify: true,
      boxSelectionEnabled: false,
      textureOnViewport: scene.isMap,
    });
    this.#cy.nodes().panify();
    if (scene.isMap) this.#renameWhenSettled();
    this.#listen(container, listener);
    this.#frame();
  }

  mark({ chosen, found, showsSelfLinks }: Marks): void {
    const cy = this.#cy;
    const select = (services: readonly Service[]) => {
      const sought = new Set(services);
      return cy.nodes().filter((node) => sought.has(node.data('service')));
    };
    const centre = chosen ? cy.getElementById(chosen.id) : cy.collection();
    const near = centre.edges().union(centre.nodes().connectedEdges());
    const lit = centre.nonempty() ? centre.union(near).union(near.connectedNodes()) : cy.elements();
    const only = (name: string, elements: CollectionArgument) => {
      cy.elements(`.${name}`).difference(elements).removeClass(name);
      elements.addClass(name);
    };
    cy.batch(() => {
      only('chosen', centre);
      only('found', select(found));
      only('near', this.scene.centre ? centre.edges() : near);
      only('faded', lit.absoluteComplement());
      cy.edges('.self').toggleClass('hidden', !showsSelfLinks);
    });
    if (this.scene.isMap) nameLandmarks(cy);
  }

  fit(elements = this.#cy.elements()): void {
    const cy = this.#cy;
    // A map's names reach past its dots.
    cy.fit(elements, this.scene.isMap ? MAP_MARGIN : MARGIN_SHARE * cy.width());
    if (cy.zoom() > CLOSEST_FIT) cy.zoom(CLOSEST_FIT).center(elements);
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
  }

  destroy(): void {
    this.#cy.destroy();
  }

  /** Shows the whole graph or, on a screen too narrow to read that, the part of it that is down. */
  #frame(): void {
    this.fit();
    const down = this.#cy.nodes('.down');
    if (this.scene.isMap || down.empty() || this.#cy.zoom() > UNREADABLE_ZOOM) return;
    this.fit(down.closedNeighborhood());
  }

  #renameWhenSettled(): void {
    let timer: number | undefined;
    this.#cy.on('viewport', () => {
      clearTimeout(timer);
      timer = setTimeout(() => nameLandmarks(this.#cy), SETTLE_MS);
    });
  }

  #listen(container: HTMLElement, { onChoose, onHover }: DiagramListener): void {
    const cy = this.#cy;
    const hover = ({ target, renderedPosition, type }: EventObject) => {
      const isOver = type === 'mouseover';
      target.union(target.connectedEdges()).toggleClass('hovered', isOver);
      container.classList.toggle('over-choice', isOver);
      onHover(
        isOver ? (target.data('service') ?? target.data('edge')) : undefined,
        renderedPosition,
      );
    };
    cy.on('mouseover mouseout', 'node, edge', hover);
    cy.on('tap', ({ target }) => onChoose(target.data('service') ?? target.data('edge')));
    cy.on('resize', () => this.#frame());
  }
}
