import type { EdgeSingular, StylesheetJson } from 'cytoscape';
import { BOX_HEIGHT } from '../layout/geometry.ts';
import { changeRules } from './changes.ts';
import { failureRules } from './failures.ts';
import { shapeRules } from './shapes.ts';
import { type Color, NAME_FONT, opacityOnMap, type Rule, themeColors } from './style-basics.ts';

/** On a map, every name is shown from this zoom on. */
export const READABLE_ZOOM = 0.55;

/** Takes its colours from the page's theme, so it is made anew when that changes. */
export function stylesheet(): StylesheetJson {
  const color = themeColors();
  return [
    ...serviceRules(color),
    ...linkRules(color),
    ...mapRules(color),
    ...shapeRules(color),
    ...failureRules(color),
    ...changeRules(color),
    ...stateRules(color),
  ] as StylesheetJson;
}

function serviceRules(color: Color): Rule[] {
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
      },
    },
    // Each property of each element takes time, so those without a label have none for one.
    {
      selector: 'node.named',
      style: {
        label: 'data(label)',
        color: color('text'),
        'font-family': NAME_FONT.family,
        'font-size': NAME_FONT.size,
        'font-weight': NAME_FONT.weight,
        'text-valign': 'center',
        'text-wrap': 'wrap',
        'min-zoomed-font-size': 5,
      },
    },
    { selector: ':active', style: { 'overlay-opacity': 0 } },
  ];
}

function linkRules(color: Color): Rule[] {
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
      },
    },
    {
      selector: 'edge.labelled, edge.near, edge.hovered',
      style: {
        label: 'data(label)',
        color: color('muted'),
        'font-family': NAME_FONT.family,
        'font-size': 13,
        'line-height': 1.1,
        'text-events': 'yes',
        'text-wrap': 'wrap',
        'text-background-color': color('canvas'),
        'text-background-opacity': 1,
        'text-background-padding': 3,
        'text-background-shape': 'roundrectangle',
        'min-zoomed-font-size': 6,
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
        'text-margin-y': (edge: EdgeSingular) => (edge.hasClass('none') ? -8 : -20),
      },
    },
    { selector: 'edge.inferred', style: { 'line-style': 'dashed', 'line-dash-pattern': [9, 5] } },
  ];
}

function mapRules(color: Color): Rule[] {
  return [
    {
      selector: 'node.map',
      style: {
        shape: 'ellipse',
        height: 'data(width)',
        'background-color': color('service-border'),
        'border-width': 4,
      },
    },
    {
      selector: 'node.map.named',
      style: {
        'text-valign': 'top',
        'text-background-color': color('canvas'),
        'text-background-opacity': 0.85,
        'text-background-shape': 'roundrectangle',
        'min-zoomed-font-size': NAME_FONT.size * READABLE_ZOOM * devicePixelRatio,
      },
    },
    { selector: 'node.landmark', style: { 'min-zoomed-font-size': 0, 'z-index': 1 } },
    {
      selector: 'edge.map',
      style: {
        'source-endpoint': 'outside-to-node',
        'target-endpoint': 'outside-to-node',
        'arrow-scale': 0.6,
        'line-opacity': (edge: EdgeSingular) => opacityOnMap(edge.data('weight')),
      },
    },
  ];
}

function stateRules(color: Color): Rule[] {
  const accented = {
    'background-color': color('accent'),
    'border-color': color('accent'),
    color: color('on-accent'),
  };
  return [
    {
      selector: 'edge.near, edge.way, edge.hovered',
      // A healthy link is not to run across the label of one that fails.
      style: {
        'line-opacity': 1,
        'z-index': (edge: EdgeSingular) => (edge.hasClass('none') ? 6 : 7),
      },
    },
    {
      selector: 'edge.chosen',
      style: {
        'underlay-color': color('accent'),
        'underlay-opacity': 0.35,
        'underlay-padding': 'data(band)',
      },
    },
    { selector: 'node.chosen[!isDown], node.found[!isDown]', style: accented },
    {
      selector: 'node.map.chosen[!isDown], node.map.found[!isDown]',
      style: { color: color('text') },
    },
    {
      selector: 'node.map.chosen, node.map.found',
      style: {
        'underlay-color': color('accent'),
        'underlay-shape': 'ellipse',
        'underlay-padding': 30,
        'underlay-opacity': 0.35,
      },
    },
    // A node that is down stays red, and takes a ring.
    {
      selector: 'node.down.chosen, node.down.found',
      style: {
        'outline-color': color('accent'),
        'outline-opacity': 1,
        'outline-width': 4,
        'outline-offset': 6,
      },
    },
    {
      selector: 'node.suspect',
      style: {
        'outline-color': color('high'),
        'outline-opacity': 1,
        'outline-width': 4,
        'outline-offset': 6,
      },
    },
    { selector: 'node.fold', style: { 'border-style': 'dotted', color: color('muted') } },
    { selector: '.faded', style: { opacity: 0.28 } },
    { selector: 'node.down.faded', style: { opacity: 0.6 } },
    { selector: 'edge.faded', style: { label: '' } },
    { selector: '.hidden', style: { display: 'none' } },
  ];
}
