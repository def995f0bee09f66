import { DAY_US, dayOf, type Tally, type TimeWindow } from '@jsd/core';
import type { Log } from '@jsd/kit';
import { counted } from '@jsd/kit';
import type { Computed } from './compute.ts';
import type { Setup } from './setup.ts';

/** The window of a command that no day filters. */
export const ALL_TIME: TimeWindow = { fromUs: 0, toUs: Number.MAX_SAFE_INTEGER };

interface Outcome {
  readonly links: number;
  readonly calls: number;
  /** Where the links went, as a sentence. */
  readonly destination: string;
  /** For machines: what became of each day. */
  readonly days?: readonly unknown[];
}

export function describeWindow({ fromUs, toUs }: TimeWindow): string {
  if (toUs === ALL_TIME.toUs) return 'all days';
  if (fromUs % DAY_US === 0 && toUs % DAY_US === 0) return describeDays({ fromUs, toUs });
  const minute = (timeUs: number) => `${new Date(timeUs / 1000).toISOString().slice(0, 16)}Z`;
  return `${minute(fromUs)} to ${minute(toUs)}`;
}

function describeDays({ fromUs, toUs }: TimeWindow): string {
  return [...new Set([dayOf(fromUs), dayOf(toUs - 1)])].join('..');
}

/** Why a window that was read whole has no link, and what to do about it. */
export function whyEmpty({ counts, seen }: Tally, window: TimeWindow, { job }: Setup): string {
  if (counts.spans === 0) {
    const none = `There are no spans for ${describeWindow(window)}`;
    if (seen === undefined) {
      return `${none}. Check the day, and that this is where the spans are written; they may also have expired.`;
    }
    const remedy =
      seen.fromUs >= window.toUs
        ? 'Spans expire (after two days, by default): name a later day, or keep them for longer.'
        : 'Name one of those days.';
    return `${none}; those read are from ${describeDays(seen)}. ${remedy}`;
  }
  const spans = counted(counts.spans, 'span');
  if (counts.foundParents === 0) {
    return counts.missingParents > 0
      ? `None of the parents that the ${spans} name is stored. Check that all services report here and sample alike.`
      : `None of the ${spans} has a parent. Check that the services propagate trace context, or set PEER_SERVICE_TAG=otel to draw untraced callees.`;
  }
  return job.selfLinks
    ? `The ${spans} show no call between services. Run jsd explain on a trace to see why.`
    : `The ${spans} show no call between different services, and JSD_SELF_LINKS is false.`;
}

/** The warnings about what was read, and then the one line that ends every run. */
export function logSummary(
  log: Log,
  setup: Setup,
  { tally, window, origin, shards, runner }: Computed,
  outcome: Outcome,
  seconds: number,
): void {
  const { spans, spansRead, traces, skipped, missingParents, spanLinks, untimedTraces } =
    tally.counts;
  if (skipped > 0) {
    log.warn(`Skipped ${counted(skipped, 'span')}: ${tally.skippedExamples.join('; ')}.`);
  }
  if (untimedTraces > 0) {
    log.warn(`Left out ${counted(untimedTraces, 'trace')} with no timestamp, and so no day.`);
  }
  const sentences = [
    `Read ${counted(spans, 'span')} in ${counted(traces, 'trace')} for ${describeWindow(window)} from ${origin}`,
    `(${skipped} skipped, ${counted(missingParents, 'missing parent')}).`,
    outcome.links === 0
      ? `Found no links. ${whyEmpty(tally, window, setup)}`
      : `Found ${counted(outcome.links, 'link')} with ${counted(outcome.calls, 'call')}.`,
    spanLinks > 0 && !setup.job.spanLinks
      ? `JSD_SPAN_LINKS=true would follow ${counted(spanLinks, 'reference')} to other traces.`
      : '',
    outcome.destination,
    `Took ${seconds.toFixed(1)} s on ${runner}.`,
  ];
  log[outcome.links === 0 ? 'warn' : 'info'](sentences.filter(Boolean).join(' '), {
    origin,
    window: describeWindow(window),
    ...{ spans, spansRead, traces, skipped, missingParents, spanLinks },
    ...outcome,
    shards,
    seconds: Number(seconds.toFixed(3)),
  });
}
