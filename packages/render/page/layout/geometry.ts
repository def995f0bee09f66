import type { Edge, Service } from '../model.ts';

export const BOX_HEIGHT = 38;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A place in a column, by its centre. */
export interface Box extends Point {
  readonly width: number;
}

export interface Layout {
  readonly boxes: ReadonlyMap<Service, Box>;
  /** Where a link crosses the columns between its ends, if it has been led around their services. */
  readonly passages: ReadonlyMap<Edge, readonly Box[]>;
}

export type WidthOf = (service: Service) => number;
