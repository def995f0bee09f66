import { printable } from '../../src/printable.ts';
import { byId, element } from '../dom.ts';

/** Says above the graph why it may not be the whole truth. */
export function addWarnings(warnings: readonly string[]): void {
  const list = byId('warnings');
  list.append(...warnings.map((warning) => element('li', '', printable(warning))));
  list.hidden = list.childElementCount === 0;
}
