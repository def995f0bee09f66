import { counted } from '@jsd/core/internal';
import { Fragment } from 'preact';
import { formatCount, formatShare } from '../../src/figures.ts';
import { estimateLabel } from '../../src/labels.ts';
import { printable } from '../../src/printable.ts';
import { usePage } from '../context.ts';
import { callsTo, hasFailingRequests, type Service, sum } from '../model.ts';
import { damagedDays } from '../served/time-chart.tsx';
import { worstEpisode } from '../served/timeline.tsx';
import { Opener, Text } from './parts.tsx';

const MOST_NAMED = 3;
const WARNINGS_IN_SIGHT = 2;

/** Says above the graph why it may not be the whole truth. */
export function Warnings() {
  const { store, server, view } = usePage();
  const { sample, hint, warnings = [] } = view;
  const damaged = (server ? damagedDays(store, server) : []).map(
    ({ day, isCounted }) =>
      isCounted &&
      `The file of ${day} is damaged. These figures are from a part that is whole, but its hours or details may be missing.`,
  );
  const caveat = 'The counts are scaled up, and rare links may be missing.';
  const all = [sample && `${estimateLabel(sample)}. ${caveat}`, ...warnings, ...damaged, hint];
  const items = [...new Set(all)].flatMap((text) =>
    text ? <li key={text}>{printable(text)}</li> : [],
  );
  const rest = items.slice(WARNINGS_IN_SIGHT);
  if (items.length === 0) return null;
  return (
    <div id="warnings">
      <ul aria-label="Warnings">{items.slice(0, WARNINGS_IN_SIGHT)}</ul>
      {rest.length > 0 && (
        <details>
          <summary>{counted(rest.length, 'more warning')}</summary>
          <ul>{rest}</ul>
        </details>
      )}
    </div>
  );
}

/** The one thing to look at first, if there is any. In a comparison that is the suspects. */
export function Attention() {
  const { store, graph, view, server } = usePage();
  const suspects = view.comparison?.why?.data ?? [];
  if (suspects[0]) {
    const { node, cause } = suspects[0];
    return (
      <p id="attention" class="of-suspects">
        <b>
          <Opener class="link" opens={{ suspect: node, cause }}>
            <Text of={node} />
          </Opener>{' '}
          is the {suspects.length === 1 ? 'only suspect' : `first of ${suspects.length} suspects`}.
        </b>
      </p>
    );
  }
  const down = graph.services.filter(({ isDown }) => isDown);
  if (down[0]) {
    const all = `All ${formatCount(sum(down.map(callsTo)).callCount)} calls to them failed.`;
    return (
      <p id="attention">
        <b>
          <Names of={down} /> {down.length === 1 ? 'appears' : 'appear'} to be down.
        </b>{' '}
        {down.length === 1 ? whyDown(down[0]) : all}
      </p>
    );
  }
  const episode = server && !view.comparison ? worstEpisode(store, server) : undefined;
  if (episode) {
    const showWhy = () =>
      store.go(
        {
          days: episode.first,
          before: episode.usual,
          subject: undefined,
          link: undefined,
          query: '',
        },
        { part: 'panel' },
      );
    return (
      <p id="attention">
        <b>
          Requests got worse in <span>{episode.first}.</span>
        </b>{' '}
        {episode.finding}{' '}
        <button type="button" class="primary" onClick={showWhy}>
          See why
        </button>
      </p>
    );
  }
  const failing = graph.services.filter(hasFailingRequests);
  if (failing.length === 0) return null;
  const { callCount, errorCount } = sum(failing.flatMap(({ requests }) => requests ?? []));
  return (
    <p id="attention">
      <b>
        Requests to <Names of={failing} /> fail.
      </b>{' '}
      {formatCount(errorCount)} of {formatCount(callCount)} did (
      {formatShare(errorCount, callCount)}).
    </p>
  );
}

function Names({ of: services }: { of: readonly Service[] }) {
  const rest = services.length - MOST_NAMED;
  const names = [
    ...services.slice(0, MOST_NAMED).map(({ key, label }) => (
      <Opener key={key} class="link" opens={{ service: key }}>
        <Text of={label} />
      </Opener>
    )),
    ...(rest > 0 ? [`${formatCount(rest)} more`] : []),
  ];
  return (
    <>
      {names.map((name, at) => (
        <Fragment key={at}>
          {at > 0 && (at === names.length - 1 ? ' and ' : ', ')}
          {name}
        </Fragment>
      ))}
    </>
  );
}

export function whyDown(service: Service): string {
  const failed = `All ${formatCount(callsTo(service).callCount)} calls to it failed`;
  // Nobody expects spans from a database or a queue.
  return service.kind === 'external' ? `${failed}, and it wrote no spans.` : `${failed}.`;
}
