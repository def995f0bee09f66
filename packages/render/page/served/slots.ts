import { DAY_US, dayOf, HOUR_US, type TimeWindow, type UtcDay, windowOfDays } from '@jsd/core';
import { counted, daysAround, periodText } from '@jsd/core/internal';
import { formatDuration, formatShare } from '../../src/figures.ts';
import type { Figures } from '../change.ts';
import type { Point, TrendReply } from './server.ts';

export type Step = 'hour' | 'day';

/** One bar of a chart over time. */
export interface Slot extends TimeWindow {
  /** Absent if the history lacks this time, which must not look like a time without calls. */
  readonly point: Point | undefined;
  readonly isDamaged: boolean;
}

export interface DamagedDay {
  readonly day: UtcDay;
  /** Whether the graph that is shown comes from a part of its file that is whole. */
  readonly isCounted: boolean;
}

const MOST_DAYS = { hour: 7, day: 366 };
const USUAL_DAYS = { hour: 7, day: 30 };

export function stepFor({ fromUs, toUs }: TimeWindow): Step {
  return toUs - fromUs <= MOST_DAYS.hour * DAY_US ? 'hour' : 'day';
}

/** The days to draw around a period. They stay the same while periods among them are chosen. */
export function spanAround(period: TimeWindow, held: TimeWindow, step: Step): TimeWindow {
  const days = daysAround(period);
  const pageUs = USUAL_DAYS[step] * DAY_US;
  const pagesBack = Math.max(0, Math.floor((held.toUs - days.toUs) / pageUs));
  const pageEndUs = held.toUs - pagesBack * pageUs;
  const isWithin = days.fromUs >= pageEndUs - pageUs;
  const toUs = isWithin ? pageEndUs : Math.min(days.toUs, held.toUs);
  const fromUs = Math.max(Math.min(toUs - pageUs, days.fromUs), toUs - MOST_DAYS[step] * DAY_US);
  return { fromUs: Math.min(Math.max(fromUs, held.fromUs), toUs - DAY_US), toUs };
}

export function windowOfHeld(days: readonly UtcDay[]): TimeWindow {
  return windowOfDays(days[0] ?? '', days.at(-1));
}

/** A bar for each step of the span that has begun. */
export function slotsOf(
  reply: TrendReply,
  span: TimeWindow,
  damaged: readonly DamagedDay[],
  nowUs = Date.now() * 1000,
): Slot[] {
  const stepUs = reply.hours ? HOUR_US : DAY_US;
  const points = new Map<number, Point>(
    reply.hours?.map((point) => [Date.parse(point.hour) * 1000, point]) ??
      reply.days.map((point) => [Date.parse(point.day) * 1000, point]),
  );
  const slots: Slot[] = [];
  for (let fromUs = span.fromUs; fromUs < span.toUs; fromUs += stepUs) {
    if (fromUs > nowUs && !points.has(fromUs)) continue;
    const damage = damaged.find(({ day }) => day === dayOf(fromUs));
    slots.push({
      fromUs,
      toUs: fromUs + stepUs,
      isDamaged: damage !== undefined,
      point: damage && !damage.isCounted ? undefined : points.get(fromUs),
    });
  }
  return slots;
}

export function describeSlot(slot: Slot, noun: string): string {
  const { point, isDamaged } = slot;
  if (point === undefined)
    return `${periodText(slot)}: ${isDamaged ? 'its file is damaged' : 'not in the history'}`;
  const { latencyMs, unknownCallers: unknown, coveredSeconds } = point;
  const counts = ({ callCount, errorCount }: Figures, what: string) =>
    `${counted(callCount, what)}, ${formatShare(errorCount, callCount)} failed`;
  return [
    `${periodText(slot)}${coveredSeconds === undefined ? '' : ' (unfinished)'}: ${counts(point, noun)}`,
    latencyMs ? `, p95 ${formatDuration(latencyMs.p95)}` : '',
    unknown ? `; from unknown callers, ${counts(unknown, 'request')}` : '',
    isDamaged ? '; a part of its file is damaged' : '',
  ].join('');
}
