import type { EdgeSingular, StylesheetJson } from 'cytoscape';
import { BOX_HEIGHT } from '../layout/geometry.ts';

export const NAME_FONT = { family: 'Inter, system-ui, sans-serif', size: 14, weight: 500 } as const;

/** On a map, every name is shown from this zoom on. */
export const READABLE_ZOOM = 0.55;

interface Rule {
  readonly selector: string;
  readonly style: Readonly<Record<string, unknown>>;
}

/** Takes its colours from the page's theme, so it is made anew when that changes. */
export function stylesheet(): StylesheetJson {
  const theme = getComputedStyle(document.documentElement);
  const color = (name: string) => theme.getPropertyValue(`--${name}`).trim();
  return [
    ...serviceRules(color),
    ...linkRules(color),
    ...mapRules(color),
    ...stateRules(color),
  ] as StylesheetJson;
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
        'arrow-scale': 0.9,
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
        'text-margin-x': 'data(labelX)',
        'text-margin-y': 'data(labelY)',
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

function mapRules(color: (name: string) => string): Rule[] {
  const dotColor = (name: string) => ({
    'background-color': color(name),
    'border-color': color(name),
  });
  return [
    {
      selector: 'node.map',
      style: {
        shape: 'ellipse',
        height: 'data(width)',
        ...dotColor('service-border'),
        'border-style': 'solid',
        'border-width': 4,
        'text-valign': 'top',
        'text-background-color': color('canvas'),
        'text-background-opacity': 0.85,
        'text-background-shape': 'roundrectangle',
        'min-zoomed-font-size': NAME_FONT.size * READABLE_ZOOM * devicePixelRatio,
        'underlay-color': color('accent'),
        'underlay-shape': 'ellipse',
        'underlay-padding': 30,
      },
    },
    { selector: 'node.map.peer', style: { 'border-color': color('peer-border') } },
    { selector: 'node.map.medium', style: dotColor('medium') },
    { selector: 'node.map.high', style: dotColor('high') },
    { selector: 'node.map.peer', style: { 'background-color': color('peer') } },
    { selector: 'node.landmark', style: { 'min-zoomed-font-size': 0, 'z-index': 1 } },
    {
      selector: 'edge.map',
      style: {
        'source-endpoint': 'outside-to-node',
        'target-endpoint': 'outside-to-node',
        'arrow-scale': 0.6,
        'line-opacity': (edge: EdgeSingular) => Math.min(0.9, 0.1 + 0.2 * edge.data('weight')),
      },
    },
    { selector: 'edge.map.medium, edge.map.high', style: { 'line-opacity': 0.65 } },
  ];
}

function stateRules(color: (name: string) => string): Rule[] {
  const accented = {
    'background-color': color('accent'),
    'border-color': color('accent'),
    color: color('on-accent'),
  };
  return [
    { selector: 'edge.near, edge.hovered', style: { 'line-opacity': 1, 'z-index': 5 } },
    { selector: 'node.chosen, node.found', style: accented },
    {
      selector: 'node.map.chosen, node.map.found',
      style: { color: color('text'), 'underlay-opacity': 0.35 },
    },
    { selector: '.faded', style: { opacity: 0.28 } },
    { selector: 'edge.faded', style: { label: '' } },
    { selector: '.hidden', style: { display: 'none' } },
  ];
}
