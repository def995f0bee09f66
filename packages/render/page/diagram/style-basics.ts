export const NAME_FONT = { family: 'Inter, system-ui, sans-serif', size: 15, weight: 500 } as const;

/** A rule of a Cytoscape stylesheet. A later rule wins over an earlier one. */
export interface Rule {
  readonly selector: string;
  readonly style: Readonly<Record<string, unknown>>;
}

/** Gives a colour of the page's theme, by the name of its CSS variable. */
export type Color = (name: string) => string;
