import {
  addDays,
  canonicalTraceId,
  JsdError,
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
import type { JobSettings } from '@jsd/engine';
import { followSpanLinks } from '@jsd/engine';
import { counted } from '@jsd/kit';
import { EXIT, type ExitCode } from '../cli/run-process.ts';
import { type Command, namedDays } from './command.ts';
import { type ExplainedSpan, Explanation, explanationLines } from './explanation.ts';
import { readFormat } from './output.ts';
import { setUp, withStore } from './setup.ts';

// As far back as Jaeger's dependency page looks.
const DAYS_SEARCHED = 7;

type Find = (traceIds: readonly string[]) => Promise<Traces>;

export async function explain(command: Command): Promise<ExitCode> {
  const [givenId = '', ...files] = command.operands;
  const traceId = canonicalTraceId(givenId.trim().replaceAll('-', '')) ?? '';
  if (traceId === '')
    command.settings.reject(`"${givenId}" is not a trace id: up to 32 hex digits.`);
  const format = readFormat(command, ['table', 'json']);
  const named = namedDays(command);
  const setup = await setUp(command, files);
  const days = named ?? setup.job.days;
  const today = parseDay('today');
  const window =
    days === undefined ? windowOfDays(addDays(today, -DAYS_SEARCHED), today) : parseDays(days);

  const { schema, spans } = await withStore(command, setup, async ({ source }) => {
    const find: Find = (ids) => source.find(ids, window, command.signal);
    const found = await find([traceId]);
    return found.schema === 'jaeger'
      ? { schema: found.schema, spans: await explainJaeger(found.traces.flat(), setup.job, find) }
      : { schema: found.schema, spans: explainZipkin(found.traces.flat(), setup.job) };
  });
  if (spans.length === 0) {
    const hint =
      files.length > 0
        ? ''
        : ' It may have expired; if it is over a week old, name its day with --date.';
    throw new JsdError(`Trace ${givenId} was not found.${hint}`);
  }
  const calls = spans.reduce((sum, span) => sum + span.calls.length, 0);
  const rules = schema === 'jaeger' ? "Jaeger's" : "Zipkin's";
  process.stdout.write(
    format === 'json'
      ? `${JSON.stringify({ traceId, rules: schema, data: spans })}\n`
      : `Trace ${traceId}: ${counted(spans.length, 'span')}, ${counted(calls, 'call')} by ${rules} rules\n\n${explanationLines(spans)}`,
  );
  return EXIT.done;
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
