import type { Call, LinkOptions } from '../call.ts';
import type { Span } from '../jaeger/span.ts';
import { compareText } from '../link.ts';
import { answeredCall, callWithTarget } from './calls.ts';
import { isClient, isDatabase, isMessaging, isSending, targetOf } from './roles.ts';
import type { Target } from './target.ts';

export interface Verdicts {
  call(span: Span, call: Call): void;
  noCall(span: Span, reason: string): void;
}

/** Whether `span` answers a call of its parent, rather than being work within its service. */
export function answers(span: Span, parent: Span): boolean {
  return span.service !== parent.service || (span.kind === 'server' && isClient(parent));
}

/**
 * Reports the calls that `spans` answer, all of them children of `parent`. `speaker` is the client
 * span, at or above `parent`, that says whom it calls.
 */
export function reportAnswers(
  parent: Span,
  speaker: Span | undefined,
  spans: readonly Span[],
  verdicts: Verdicts,
  options: LinkOptions,
): void {
  const callees = spans.some(isReading) ? reportReaders(parent, spans, verdicts, options) : spans;
  const client = isClient(parent) ? parent : speaker && isClient(speaker) ? speaker : undefined;
  const queue = isSending(parent) ? parent.target : undefined;
  const isOneCallEach = client === undefined && queue === undefined;
  const groups =
    isOneCallEach || callees.length === 1
      ? callees.map((span) => [span])
      : grouped(callees, ({ service }) => service);
  for (const group of groups) {
    const first = group[0] as Span;
    const facts = {
      atUs: first.startUs,
      durationUs: client?.durationUs ?? first.durationUs,
      error: client?.error === true || group.some(({ error }) => error),
    };
    verdicts.call(
      first,
      queue === undefined
        ? answeredCall(parent.service, first.service, taughtTarget(client, speaker), facts, options)
        : callWithTarget(first.service, 'parent', queue, facts, options, true),
    );
    for (let index = 1; index < group.length; index++) {
      verdicts.noCall(group[index] as Span, 'an earlier span of its service answers the same call');
    }
  }
}

/** Its own call comes from its queue, not from its parent. */
function isReading(span: Span): boolean {
  return isMessaging(span) && !isSending(span);
}

/** A sender with no messaging attributes is known by those who read it. Returns the other spans. */
function reportReaders(
  parent: Span,
  spans: readonly Span[],
  verdicts: Verdicts,
  options: LinkOptions,
): Span[] {
  const readers = isSending(parent) ? [] : spans.filter(isReading);
  const facts = { atUs: parent.startUs, durationUs: undefined, error: false };
  for (const [reader] of grouped(readers, ({ target }) => target?.queue)) {
    const queue = reader?.target as Target;
    verdicts.call(parent, callWithTarget(parent.service, 'child', queue, facts, options, true));
  }
  return spans.filter((span) => !isReading(span));
}

/** The target under which the same call would count, had its answer been lost. */
function taughtTarget(client: Span | undefined, speaker: Span | undefined): Target | undefined {
  const own = client && targetOf(client);
  if (speaker === undefined || !isClient(speaker)) return own;
  // Some tracers leave a database span current after its end. A call elsewhere says nothing of it.
  const isElsewhere = isDatabase(speaker) && own !== undefined && own.host !== speaker.target?.host;
  return isElsewhere ? own : targetOf(speaker);
}

/** Each group has its earliest span first. */
function grouped(spans: readonly Span[], keyOf: (span: Span) => string | undefined): Span[][] {
  const groups = new Map<string | undefined, Span[]>();
  for (const span of spans.toSorted(earliestFirst)) {
    const group = groups.get(keyOf(span));
    if (group === undefined) groups.set(keyOf(span), [span]);
    else group.push(span);
  }
  return [...groups.values()];
}

function earliestFirst(a: Span, b: Span): number {
  return (
    a.startUs - b.startUs ||
    compareText(a.id, b.id) ||
    compareText(a.kind ?? '', b.kind ?? '') ||
    compareText(a.service, b.service)
  );
}
