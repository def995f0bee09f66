import { DAY_US, type UtcDay } from '@jsd/core';
import { SeededDay } from '../day/seeded-day.ts';
import type { SeededSpan, SeededTrace } from '../day/seeded-trace.ts';

interface TrafficOptions {
  readonly day: UtcDay;
  readonly spans: number;
  readonly seed: number;
  readonly firstTraceSpans?: number;
}

/**
 * A seeded day's traces at even intervals, in order of time. No hour is empty, so jsd has no reason
 * to take one such day for the remains of another.
 */
export function steadyTraffic(options: TrafficOptions): SeededTrace[] {
  const day = new SeededDay({ ...options, midnight: false });
  const traces = [...day.traces()];
  return traces.map((trace, index) => {
    const startUs = day.window.fromUs + Math.floor((DAY_US * index) / traces.length);
    const shiftUs = startUs - (trace.spans[0]?.startUs ?? 0);
    // A large trace loads far faster without the tags that linking does not read.
    const isBare = index === 0 && Boolean(options.firstTraceSpans);
    return {
      ...trace,
      spans: trace.spans.map((span) => ({
        ...span,
        isBare,
        startUs: span.startUs + shiftUs,
        remote: balancedRemote(span, trace),
      })),
      calls: trace.calls.map((call) => ({ ...call, atUs: call.atUs + shiftUs })),
    };
  });
}

/** Gives a trace services of its own, so that the graph shows how much of it was counted. */
export function setApart(trace: SeededTrace, mark: number): SeededTrace {
  const services = new Set(trace.spans.map(({ service }) => service));
  const renamed = (name: string) => (services.has(name) ? `${name}-${mark}` : name);
  return {
    ...trace,
    spans: trace.spans.map((span) => ({ ...span, service: renamed(span.service) })),
    calls: trace.calls.map((call) => ({
      ...call,
      parent: renamed(call.parent),
      child: renamed(call.child),
    })),
  };
}

export function spansOf(traces: readonly SeededTrace[]): SeededSpan[] {
  return traces.flatMap((trace) => trace.spans);
}

/** A client that is read without its server then gives a link that does not exist. */
function balancedRemote({ id, kind, remote }: SeededSpan, { spans }: SeededTrace) {
  const isAnswered = kind === 'client' && spans.some((span) => span.parentId === id);
  return isAnswered ? `${remote}-balancer` : remote;
}
