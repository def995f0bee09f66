import type { EdgeSingular, StylesheetJson } from 'cytoscape';
import { BOX_HEIGHT } from '../layout/geometry.ts';

export const NAME_FONT = { family: 'Inter, system-ui, sans-serif', size: 14, weight: 500 } as const;

interface Rule {
  readonly selector: string;
  readonly style: Readonly<Record<string, unknown>>;
}

/** Takes its colours from the page's theme, so it is made anew when that changes. */
export function stylesheet(): StylesheetJson {
  const theme = getComputedStyle(document.documentElement);
  const color = (name: string) => theme.getPropertyValue(`--${name}`).trim();
  return [...serviceRules(color), ...linkRules(color), ...stateRules(color)] as StylesheetJson;
}

function serviceRules(color: (name: string) => string): Rule[] {
  return [
    {
      selector: 'node',
      style: {
        shape: 'round-rectangle',
        'corner-radius': 8,
        width: 'data(width)',
        height: BOX_HEIGHT,
        'background-color': color('service'),
        'border-color': color('service-border'),
        'border-width': 1.5,
        label: 'data(label)',
        color: color('text'),
        'font-family': NAME_FONT.family,
        'font-size': NAME_FONT.size,
        'font-weight': NAME_FONT.weight,
        'text-valign': 'center',
        'min-zoomed-font-size': 5,
        'overlay-opacity': 0,
      },
    },
    {
      selector: 'node.peer',
      style: {
        'corner-radius': BOX_HEIGHT / 2,
        'background-color': color('peer'),
        'border-color': color('peer-border'),
        'border-style': 'dashed',
      },
    },
  ];
}

function linkRules(color: (name: string) => string): Rule[] {
  const levels = ['none', 'low', 'medium', 'high'].map((level, order) => ({
    selector: `edge.${level}`,
    style: { 'line-color': color(level), 'target-arrow-color': color(level), 'z-index': order },
  }));
  return [
    {
      selector: 'edge',
      style: {
        width: 'data(width)',
        'curve-style': 'unbundled-bezier',
        'target-arrow-shape': 'triangle',
        // Cytoscape grows an arrowhead with its line, much too fast.
        'arrow-scale': (edge: EdgeSingular) => Math.min(1, 2 / edge.data('width') ** 0.7),
        color: color('muted'),
        'font-family': NAME_FONT.family,
        'font-size': 12,
        'text-background-color': color('canvas'),
        'text-background-opacity': 1,
        'text-background-padding': 3,
        'text-background-shape': 'roundrectangle',
        'min-zoomed-font-size': 6,
        'overlay-opacity': 0,
      },
    },
    ...levels,
    {
      selector: 'edge.curve',
      style: {
        'edge-distances': 'node-position',
        'source-endpoint': 'data(from)',
        'target-endpoint': 'data(to)',
        'control-point-weights': 'data(along)',
        'control-point-distances': 'data(off)',
      },
    },
    {
      selector: 'edge.self',
      style: {
        'loop-direction': '0deg',
        'loop-sweep': '60deg',
        'control-point-distances': 34,
        'source-endpoint': [-18, -BOX_HEIGHT / 2],
        'target-endpoint': [18, -BOX_HEIGHT / 2],
        'text-margin-y': -8,
      },
    },
    { selector: 'edge.labelled, edge.near, edge.hovered', style: { label: 'data(label)' } },
  ];
}

function stateRules(color: (name: string) => string): Rule[] {
  const accented = {
    'background-color': color('accent'),
    'border-color': color('accent'),
    color: color('on-accent'),
  };
  return [
    { selector: 'edge.crowded', style: { 'line-opacity': 0.5 } },
    { selector: 'edge.near, edge.hovered', style: { 'line-opacity': 1, 'z-index': 5 } },
    { selector: 'node.chosen, node.found', style: accented },
    { selector: '.faded', style: { opacity: 0.2 } },
    { selector: 'edge.faded', style: { label: '' } },
    { selector: '.hidden', style: { display: 'none' } },
  ];
}
