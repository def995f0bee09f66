import { DAY_US, type TimeWindow } from '@jsd/core';
import { momentText, periodBefore, periodText } from '@jsd/core/internal';
import { useState } from 'preact/hooks';
import { formatCount, formatDuration, formatShare } from '../../src/figures.ts';
import { errorLevel } from '../../src/link-style.ts';
import type { Store } from '../store.ts';
import type { Point, Server } from './server.ts';
import { type DamagedDay, describeSlot, type Slot } from './slots.ts';

// Or else one error in a thousand would fill its lane.
const LEAST_ERROR_SCALE = 0.05;
const MOST_TICKS = 7;
const MOST_TICKS_IN_PANEL = 4;

interface Props {
  readonly store: Store;
  readonly slots: readonly Slot[];
  /** What the first lane counts. */
  readonly noun: 'request' | 'call';
}

/** The pointer's or the keyboard's bar and, while several are being taken, the first of them. */
interface Cursor {
  readonly at: number;
  readonly from?: number | undefined;
}

const totalOf = (point?: Point) =>
  (point?.callCount ?? 0) + (point?.unknownCallers?.callCount ?? 0);
const errorsOf = (point?: Point) =>
  (point?.errorCount ?? 0) + (point?.unknownCallers?.errorCount ?? 0);
const shareOf = (point?: Point) => errorsOf(point) / (totalOf(point) || 1);
const p95Of = (point?: Point) => point?.latencyMs?.p95 ?? 0;

/** Traffic, errors and latency over time. A bar, or a run of them, is compared with the time before it. */
export function TimeChart({ store, slots, noun }: Props) {
  const [cursor, setCursor] = useState<Cursor | undefined>(undefined);
  const { window: period, comparison } = store.state.shown?.view ?? {};
  const last = slots.length - 1;
  const within = (index: number) => Math.max(0, Math.min(last, index));
  const resting = slots.findLastIndex(({ fromUs }) => fromUs < (period?.toUs ?? Infinity));
  const at = within(cursor?.at ?? resting);
  const runOf = ({ at, from = at }: Cursor): TimeWindow => ({
    fromUs: slots[within(Math.min(at, from))]?.fromUs ?? 0,
    toUs: slots[within(Math.max(at, from))]?.toUs ?? 0,
  });
  const taking = cursor?.from === undefined ? undefined : runOf(cursor);
  const [chosen, before] = taking
    ? [taking, periodBefore(taking)]
    : [period, comparison?.before.window];

  function choose(taken: Cursor) {
    const run = runOf(taken);
    setCursor({ at: taken.at });
    store.showPeriod(periodText(run), periodText(periodBefore(run)));
  }
  function barAt({ currentTarget, clientX }: PointerEvent): number {
    const { left, width } = (currentTarget as HTMLElement).getBoundingClientRect();
    return within(Math.floor(((clientX - left) / width) * slots.length));
  }
  function onPointerDown(event: PointerEvent) {
    if (event.button !== 0) return;
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    setCursor({ at: barAt(event), from: barAt(event) });
  }
  function onKeyDown(event: KeyboardEvent) {
    const page = slots[0] && slots[0].toUs - slots[0].fromUs < DAY_US ? 24 : 7;
    const moves: Partial<Record<string, number>> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      PageUp: -page,
      PageDown: page,
      Home: -last,
      End: last,
    };
    const move = moves[event.key];
    if (move !== undefined)
      setCursor({ at: within(at + move), from: event.shiftKey ? (cursor?.from ?? at) : undefined });
    else if (event.key === 'Enter' || event.key === ' ') choose({ at, from: cursor?.from });
    else return;
    event.preventDefault();
  }

  const most = (measure: (point?: Point) => number) =>
    Math.max(0, ...slots.map(({ point }) => measure(point)));
  const top = {
    total: most(totalOf),
    share: Math.max(LEAST_ERROR_SCALE, most(shareOf)),
    p95: most(p95Of),
  };
  const height = (value: number, scale: number) => ({
    height: value > 0 ? `max(1px, ${(100 * value) / scale}%)` : '0',
  });
  const touches = (slot: Slot, window?: TimeWindow) =>
    window && slot.fromUs < window.toUs && window.fromUs < slot.toUs;
  const slot = slots[at];
  if (slot === undefined) return null;
  const reading = taking && cursor?.from !== at ? periodText(taking) : describeSlot(slot, noun);
  const ticks = ticksOf(slots, noun === 'call' ? MOST_TICKS_IN_PANEL : MOST_TICKS);
  return (
    <div class="chart">
      <dl class="lanes">
        <div>
          <dt>{noun === 'call' ? 'Calls' : 'Requests'}</dt>
          <dd>≤ {formatCount(top.total)}</dd>
        </div>
        <div>
          <dt>Failed</dt>
          <dd>≤ {formatShare(top.share, 1)}</dd>
        </div>
        <div>
          <dt>p95</dt>
          <dd>{top.p95 > 0 ? `≤ ${formatDuration(top.p95)}` : '–'}</dd>
        </div>
      </dl>
      <div
        class="slots"
        role="slider"
        tabIndex={0}
        aria-label={`The ${noun}s over time. Enter chooses a period`}
        aria-valuemin={0}
        aria-valuemax={last}
        aria-valuenow={at}
        aria-valuetext={reading}
        onPointerDown={onPointerDown}
        onPointerMove={(event) => setCursor({ ...cursor, at: barAt(event) })}
        onPointerUp={(event) =>
          cursor?.from !== undefined && choose({ ...cursor, at: barAt(event) })
        }
        onPointerLeave={() => setCursor(undefined)}
        onPointerCancel={() => setCursor(undefined)}
        onFocus={() => setCursor((own) => own ?? { at })}
        onBlur={() => setCursor(undefined)}
        onKeyDown={onKeyDown}
      >
        {slots.map((each, index) => {
          const { point, fromUs } = each;
          const looks = {
            missing: !point,
            unfinished: point?.coveredSeconds !== undefined,
            chosen: touches(each, chosen),
            before: touches(each, before),
            cursor: cursor && index === at,
          };
          return (
            <div
              key={fromUs}
              class={Object.entries(looks)
                .flatMap(([look, has]) => (has ? look : []))
                .join(' ')}
              title={describeSlot(each, noun)}
              data-tick={ticks.get(fromUs)}
            >
              {point?.unknownCallers && (
                <i class="unknown" style={height(totalOf(point), top.total)} />
              )}
              <i class="traffic" style={height(point?.callCount ?? 0, top.total)} />
              <i
                class={`errors ${errorLevel({ callCount: totalOf(point), errorCount: errorsOf(point) })}`}
                style={height(shareOf(point), top.share)}
              />
              <i class="latency" style={height(p95Of(point), top.p95)} />
            </div>
          );
        })}
      </div>
      <p class="reading muted">{cursor ? reading : hintFor(slots, comparison !== undefined)}</p>
    </div>
  );
}

export function damagedDays(store: Store, server: Server): DamagedDay[] {
  const problems = server.ask('v1/days').value?.problems ?? [];
  const counted = store.state.shown?.view.days ?? [];
  return problems
    .map(({ file }) => file.slice(0, 'YYYY-MM-DD'.length))
    .map((day) => ({ day, isCounted: counted.includes(day) }));
}

function hintFor(slots: readonly Slot[], isCompared: boolean): string {
  return [
    isCompared
      ? 'Blue is the period, and grey the one before.'
      : 'Click or drag to compare a time with the one before.',
    slots.some(({ point }) => !point) && 'Hatched time is missing.',
    slots.some(({ point }) => point?.coveredSeconds !== undefined) && 'Dashed time is unfinished.',
    'Times are UTC.',
  ]
    .filter(Boolean)
    .join(' ');
}

function ticksOf(slots: readonly Slot[], most: number): Map<number, string> {
  const midnights = slots.filter(({ fromUs }) => fromUs % DAY_US === 0);
  const isShort = midnights.length <= 2 && midnights.length < slots.length;
  const every = isShort ? 6 * midnights.length : Math.ceil(midnights.length / most);
  return new Map(
    (isShort ? slots : midnights)
      .filter((_, index) => index % every === 0)
      .map(({ fromUs }) => [
        fromUs,
        fromUs % DAY_US === 0 ? momentText(fromUs).slice(5, 10) : momentText(fromUs).slice(11, 16),
      ]),
  );
}
