import { formatCount } from '../../src/figures.ts';
import { shorten } from '../../src/labels.ts';
import { choiceOf } from '../choice.ts';
import { button, byId, element } from '../dom.ts';
import { callsTo, type Service, type Subgraph, sum } from '../model.ts';
import type { Choose } from '../state.ts';

const MOST_NAMED = 3;
const LONGEST_NAME = 60;

/** Says above everything else which nodes are down, and what that rests on. */
export function drawOutages({ services }: Subgraph, choose: Choose): void {
  const down = services.filter(({ isDown }) => isDown);
  const [first] = down;
  if (first === undefined) return;
  const names: (Node | string)[] = down
    .slice(0, MOST_NAMED)
    .map((service) =>
      button(
        '',
        () => choose(choiceOf(service)),
        element('bdi', '', shorten(service.name, LONGEST_NAME)),
      ),
    );
  if (down.length > MOST_NAMED) names.push(`${formatCount(down.length - MOST_NAMED)} more`);
  const listed = names.flatMap((name, index) =>
    index === 0 ? [name] : [index === names.length - 1 ? ' and ' : ', ', name],
  );
  const [verb, evidence] =
    down.length === 1
      ? ['appears', whyDown(first)]
      : ['appear', `All ${formatCount(sum(down.map(callsTo)).callCount)} calls to them failed.`];
  const banner = byId('outages');
  banner.append(element('b', '', ...listed, ` ${verb} to be down.`), ' ', evidence);
  banner.hidden = false;
}

export function whyDown(service: Service): string {
  const failed = `All ${formatCount(callsTo(service).callCount)} calls to it failed`;
  // Nobody expects spans from a database or a queue.
  return service.kind === 'external' ? `${failed}, and it wrote no spans.` : `${failed}.`;
}
