export const NAME_FONT = { family: 'Inter, system-ui, sans-serif', size: 15, weight: 500 } as const;

/** A rule of a Cytoscape stylesheet. A later rule wins over an earlier one. */
export interface Rule {
  readonly selector: string;
  readonly style: Readonly<Record<string, unknown>>;
}

/** Gives a colour of the page's theme, by the name of its CSS variable. */
export type Color = (name: string) => string;

export function themeColors(): Color {
  const theme = getComputedStyle(document.documentElement);
  return (name) => theme.getPropertyValue(`--${name}`).trim();
}

/** The busier a link, the more it stands out from the crowd. */
export function opacityOnMap(weight: number): number {
  return Math.min(0.9, 0.1 + 0.2 * weight);
}
