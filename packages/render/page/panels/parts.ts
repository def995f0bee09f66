import { formatCount, formatDuration, formatShare } from '../../src/figures.ts';
import { errorLevel } from '../../src/link-style.ts';
import { button, element } from '../dom.ts';
import { kindIcon } from '../kinds.ts';
import type { Counts, Edge, Service } from '../model.ts';

const ROWS_AT_ONCE = 200;

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function serviceName({ name, kind, isDown }: Service): HTMLElement {
  const text = element('bdi', '', name);
  text.title = name;
  return element('span', 'name', kindIcon(kind), text, ...(isDown ? [downBadge()] : []));
}

export function downBadge(): HTMLElement {
  return element('strong', 'down', 'Down');
}

export function errorRate(counts: Counts): HTMLElement {
  return element(
    'span',
    `rate ${errorLevel(counts)}`,
    formatShare(counts.errorCount, counts.callCount),
  );
}

export function describeLatency({ latencyMs }: Edge): string {
  const quantiles = Object.entries(latencyMs ?? {});
  return quantiles.map(([name, ms]) => `${name} ${formatDuration(ms)}`).join(' · ');
}

export function describeInferred({ inferredCount, callCount }: Counts): string {
  if (inferredCount === 0) return '';
  const some = inferredCount < callCount ? formatCount(inferredCount) : 'All';
  return `${some} inferred from the caller's spans alone`;
}

/** A term and its value, for a `dl.figures`. */
export function figure(term: string, value: Node | string): HTMLElement {
  return element('div', '', element('dt', '', term), element('dd', '', value));
}

/** Fills `list` with the first rows, and returns the button that adds more. */
export function fillInPages<Item>(
  list: HTMLElement,
  items: readonly Item[],
  toRow: (item: Item) => HTMLElement,
): HTMLElement {
  const addPage = () => {
    const rows = items
      .slice(list.childElementCount, list.childElementCount + ROWS_AT_ONCE)
      .map(toRow);
    list.append(...rows);
    more.hidden = list.childElementCount === items.length;
    more.textContent = `Show more (${formatCount(items.length - list.childElementCount)} left)`;
    return rows;
  };
  const more = button('more', () => addPage()[0]?.querySelector('button')?.focus());
  addPage();
  return more;
}
