import { CHANGE_NAMES } from '../change.ts';
import type { Color, Rule } from './style-basics.ts';

/** A line's colour tells its errors, so a change is a band behind the line and a word on it. */
export function changeRules(color: Color): Rule[] {
  const bands = Object.keys(CHANGE_NAMES).map((kind) => ({
    selector: `edge.${kind}`,
    style: {
      'underlay-color': color(kind),
      'underlay-opacity': 0.25,
      'underlay-padding': 'data(band)',
      'line-opacity': 1,
      color: color('surface'),
      'font-weight': 600,
      'text-background-color': color(kind),
      'text-border-width': 0,
      'z-index': 4,
    },
  }));
  return [
    ...bands,
    {
      selector: 'edge.new.faded, edge.vanished.faded, edge.changed.faded',
      style: { 'underlay-opacity': 0.15 },
    },
    { selector: 'edge.changed.high', style: { 'z-index': 5 } },
    { selector: 'edge.vanished', style: { 'line-style': 'dotted' } },
    {
      selector: 'node.vanished',
      style: { 'background-opacity': 0, 'border-style': 'dotted', color: color('muted') },
    },
  ];
}
