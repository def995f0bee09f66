import {
  addDays,
  linkAcrossTraces,
  linkTrace,
  linkZipkinTrace,
  parseDay,
  parseDays,
  type Span,
  type Traces,
  windowOfDays,
  type ZipkinSpan,
} from '@jsd/core';
import { type Job, withStore } from '../job.ts';
import type { JobSettings } from '../job-settings.ts';
import { followSpanLinks } from '../runner/span-links.ts';
import { type ExplainedSpan, Explanation } from './explanation.ts';

// As far back as Jaeger's dependency page looks.
const DAYS_SEARCHED = 7;

type Find = (traceIds: readonly string[]) => Promise<Traces>;

export interface ExplainedTrace {
  readonly traceId: string;
  readonly rules: Traces['schema'];
  /** Empty if the trace was not found. */
  readonly data: readonly ExplainedSpan[];
}

/** Looks up a trace by its canonical id, and tells what the linker makes of each span. */
export function explainTrace(
  job: Job,
  traceId: string,
  days = job.settings.days,
): Promise<ExplainedTrace> {
  const today = parseDay('today');
  const window =
    days === undefined ? windowOfDays(addDays(today, -DAYS_SEARCHED), today) : parseDays(days);
  return withStore(job, async ({ source }) => {
    const find = (ids: readonly string[]) => source.find(ids, window, job.signal);
    const found = await find([traceId]);
    if (found.doubt !== undefined) job.log.warn(found.doubt);
    const data =
      found.schema === 'jaeger'
        ? await explainJaeger(found.traces.flat(), job.settings, find)
        : explainZipkin(found.traces.flat(), job.settings);
    return { traceId, rules: found.schema, data };
  });
}

async function explainJaeger(
  trace: readonly Span[],
  job: JobSettings,
  find: Find,
): Promise<ExplainedSpan[]> {
  const explanation = new Explanation<Span>();
  const spanLinks = linkTrace(trace, explanation, job);
  if (job.spanLinks) {
    await followSpanLinks(spanLinks, find, (links, traces) =>
      linkAcrossTraces(links, traces, explanation, job),
    );
  } else {
    for (const { span, parent } of spanLinks) {
      explanation.noCall(
        span,
        `it refers to trace ${parent.traceId}, which only JSD_SPAN_LINKS=true follows`,
      );
    }
  }
  return explanation.spans(({ id, service, kind }) => ({ id, service, kind }));
}

function explainZipkin(trace: readonly ZipkinSpan[], job: JobSettings): ExplainedSpan[] {
  const explanation = new Explanation<ZipkinSpan>();
  linkZipkinTrace(trace, explanation, job);
  return explanation.spans(({ id, local, kind }) => ({ id, service: local?.serviceName, kind }));
}
