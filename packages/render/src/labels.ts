import type { Link } from '@jsd/core';
import { formatCount, formatErrorRate } from './figures.ts';
import { printable } from './printable.ts';

// Graphviz refuses a string of over 16 KB, and no drawing is the better for one.
const LONGEST_LABEL = 200;

export function serviceLabel(name: string): string {
  return shorten(printable(name), LONGEST_LABEL);
}

/** Such as `1,200` or `1,200 (2.5% failed)`. */
export function linkLabel({
  callCount,
  errorCount,
}: Pick<Link, 'callCount' | 'errorCount'>): string {
  const calls = formatCount(callCount);
  return errorCount === 0 ? calls : `${calls} (${formatErrorRate(errorCount, callCount)} failed)`;
}

/** Cuts out the middle, since long names tend to differ at one end or the other. */
export function shorten(text: string, longest: number): string {
  const characters = [...text];
  if (characters.length <= longest) return text;
  const half = Math.floor((longest - 1) / 2);
  return `${characters.slice(0, half).join('')}…${characters.slice(-half).join('')}`;
}
