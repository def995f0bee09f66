import { counted } from '@jsd/core/internal';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { formatCount, formatShare } from '../../src/figures.ts';
import { printable } from '../../src/printable.ts';
import { type Page, usePage } from '../context.ts';
import { ZOOM_STEP } from '../keys.ts';
import { KINDS } from '../kinds.ts';
import type { Point } from '../layout/geometry.ts';
import { type Edge, edgeOf, endsOf, type Service, search } from '../model.ts';
import { Legend } from '../panels/legend.tsx';
import {
  describeInferred,
  describeLatency,
  describeRequests,
  LinkName,
  Text,
  useSettled,
} from '../panels/parts.tsx';
import { choiceKey, type Zoom } from '../place.ts';
import { closeUpOf, neighbourhoodOf, type Scene } from '../scene.ts';
import { Diagram, type DiagramListener, type Marks } from './diagram.ts';

const TOOLTIP_OFFSET = 14;

interface Props {
  /** Is given the one that is in sight. */
  readonly diagram: { current: Diagram | undefined };
  readonly isDark: boolean;
}

interface Hover {
  readonly subject: Service | Edge;
  readonly at: Point;
}

/** Shows the overview, a service's neighbourhood or a part. The overview stays as it was left. */
export function GraphView({ diagram, isDark }: Props) {
  const page = usePage();
  const { store, place, graph, overview, spotlight, part, isolates, showsSelfLinks } = page;
  const { subject } = place;
  const [hover, setHover] = useState<Hover | undefined>(undefined);
  const opened = place.link && edgeOf(graph, place.link);
  const service = subject && 'service' in subject ? spotlight?.node : undefined;
  const centre = isolates && !part ? (service ?? opened?.child) : undefined;
  const closeUp = useMemo(() => {
    // A part's first node is the one that it is about.
    if (part) return closeUpOf(part, part.services[0] as Service);
    return centre && neighbourhoodOf(centre, opened);
  }, [part, centre, centre && opened]);
  // Repainting a large map at each letter would hold up the typing.
  const query = useSettled(place.query, overview.isMap);
  const isSuspect = subject !== undefined && 'suspect' in subject;
  const sought = subject || opened || query.trim() === '' ? [] : search(graph.services, query);
  const marks = {
    chosen: (opened ?? service)?.id,
    suspect: isSuspect ? spotlight?.node.id : undefined,
    found: (spotlight && !service && !isSuspect ? [spotlight.node] : sought).map(({ id }) => id),
    ways: opened && !isSuspect ? [] : (spotlight?.ways ?? []).map(({ id }) => id),
    showsSelfLinks,
  };
  const listener: CanvasProps['listener'] = {
    onChoose(chosen) {
      setHover(undefined);
      if (chosen === undefined) store.choose(undefined);
      else if (isFolded(chosen)) store.go({ view: 'table', link: undefined }, { part: 'view' });
      else if ('key' in chosen) store.choose({ service: chosen.key });
      else store.open(endsOf(chosen));
    },
    onHover: (over, at) => setHover(over && { subject: over, at }),
  };
  const isShown = place.view === 'graph';
  const shared = { marks, listener, diagram, isDark };
  const closeUpName = choiceKey(centre ? { service: centre.key } : subject);
  const notice = noticeOf(closeUp ?? overview, page);
  return (
    <section id="graph" aria-label="Graph" class={isShown ? '' : 'away'} tabIndex={-1}>
      <Canvas
        id="overview"
        name=""
        label="All services"
        scene={overview}
        isShown={isShown && !closeUp}
        {...shared}
      />
      {closeUp && (
        <Canvas
          key={closeUpName}
          name={closeUpName}
          id="neighbours"
          label="The chosen part of the graph"
          scene={closeUp}
          isShown={isShown}
          {...shared}
        />
      )}
      {notice && (
        <p id="notice" role="status">
          {printable(notice)}
        </p>
      )}
      {hover && isShown && <Tooltip {...hover} />}
      <footer>
        <Legend />
        <button
          type="button"
          aria-pressed={isolates}
          aria-keyshortcuts="i"
          title="Draw only the chosen service and its neighbours"
          onClick={() => store.go({ isolates: !isolates })}
        >
          Isolate
        </button>
        <div class="segments">
          <button
            type="button"
            aria-label="Zoom out"
            aria-keyshortcuts="-"
            onClick={() => diagram.current?.zoomBy(1 / ZOOM_STEP)}
          >
            −
          </button>
          <button type="button" aria-keyshortcuts="0" onClick={() => diagram.current?.fit()}>
            Fit
          </button>
          <button
            type="button"
            aria-label="Zoom in"
            aria-keyshortcuts="Plus"
            onClick={() => diagram.current?.zoomBy(ZOOM_STEP)}
          >
            +
          </button>
        </div>
      </footer>
    </section>
  );
}

interface CanvasProps extends Props {
  readonly id: string;
  /** Under which the address holds its zoom. */
  readonly name: string;
  readonly label: string;
  readonly scene: Scene;
  readonly marks: Marks;
  readonly listener: Omit<DiagramListener, 'onZoom'>;
  readonly isShown: boolean;
}

/** It does no work while it is out of sight. */
function Canvas({
  id,
  name,
  label,
  scene,
  marks,
  listener,
  diagram,
  isDark,
  isShown,
}: CanvasProps) {
  const { store, place } = usePage();
  const container = useRef<HTMLDivElement>(null);
  const drawn = useRef<{ own?: Diagram; isDark?: boolean; marks?: string }>({}).current;
  useLayoutEffect(() => {
    if (!isShown || container.current === null) return;
    if (drawn.own?.scene !== scene) {
      const onZoom = (zoom: Zoom | undefined) => store.keepZoom(name, zoom);
      drawn.own?.destroy();
      drawn.own = new Diagram(container.current, scene, { ...listener, onZoom });
      drawn.marks = undefined;
    } else if (drawn.isDark !== isDark) drawn.own.restyle();
    drawn.own.zoomTo(place.zooms[name]);
    const wanted = JSON.stringify(marks);
    if (drawn.marks !== wanted) drawn.own.mark(marks);
    Object.assign(drawn, { isDark, marks: wanted });
    diagram.current = drawn.own;
  });
  useLayoutEffect(() => () => drawn.own?.destroy(), [drawn]);
  return (
    <div
      ref={container}
      id={id}
      class={isShown ? 'diagram' : 'diagram away'}
      role="img"
      aria-label={`${label}. The table holds the same links.`}
    />
  );
}

function isFolded(subject: Service | Edge): boolean {
  return 'key' in subject ? subject.isFold : subject.parent.isFold || subject.child.isFold;
}

function noticeOf(scene: Scene, { view, showsSelfLinks, spotlight }: Page): string {
  const { services, edges, selfLinks, linksLeftOut, centre } = scene;
  const drawn = `${formatCount(edges.length)} of ${counted(edges.length + linksLeftOut, 'link')} are drawn.`;
  if (spotlight?.part) {
    const rest =
      linksLeftOut > 0 ? ` The failing and the busiest ${drawn} The table has them all.` : '';
    return spotlight.part.meaning + rest;
  }
  if (view.links.length === 0 && view.whyEmpty) return `Found no links. ${view.whyEmpty}`;
  if (services.length === 0) return 'There are no links to draw. "jsd check" says why.';
  if (edges.length + selfLinks.length + linksLeftOut === 0)
    return 'No calls between services were found here.';
  if (edges.length === 0 && !showsSelfLinks)
    return 'All calls here stay within a service. "Self-links" shows them.';
  if (linksLeftOut === 0) return '';
  return centre
    ? `The failing and the busiest links are drawn, and ${formatCount(linksLeftOut)} more are folded. The table has them all.`
    : `The main ${drawn} Choose a service to see its own.`;
}

function Tooltip({ subject, at }: Hover) {
  const own = useRef<HTMLParagraphElement>(null);
  useLayoutEffect(() => {
    const [tooltip, room] = [own.current, own.current?.parentElement];
    if (!tooltip || !room) return;
    const place = (point: number, size: number, limit: number) =>
      `${Math.max(0, point + TOOLTIP_OFFSET + size > limit ? point - TOOLTIP_OFFSET - size : point + TOOLTIP_OFFSET)}px`;
    tooltip.style.left = place(at.x, tooltip.offsetWidth, room.clientWidth);
    tooltip.style.top = place(at.y, tooltip.offsetHeight, room.clientHeight);
  });
  const lines =
    'key' in subject
      ? [
          subject.isFold ? 'Click to list them' : KINDS[subject.kind].meaning,
          describeRequests(subject),
        ]
      : [
          `${counted(subject.callCount, 'call')} · ${formatShare(subject.errorCount, subject.callCount)} failed`,
          describeLatency(subject),
          describeInferred(subject),
        ];
  return (
    <p id="tooltip" ref={own}>
      <b>
        {'key' in subject ? (
          <Text of={subject.name} />
        ) : (
          <LinkName parent={subject.parent.name} child={subject.child.name} />
        )}
      </b>
      {lines.filter(Boolean).map((line) => (
        <span key={line}>{line}</span>
      ))}
    </p>
  );
}
