import {
  InputError,
  MAX_SPANS_IN_TRACE,
  normaliseZipkinSpan,
  type TraceBatch,
  TraceCollector,
  type ZipkinKind,
  type ZipkinSpan,
  zipkinEndpoint,
} from '@jsd/core';

const ROLES = ['lc', 'ca', 'cs', 'sa', 'sr', 'ma', 'ms', 'mr'] as const;
const STRING_TAG_TYPE = 6;

/** The annotations that say anything about a call. */
export const LINKING_KEYS = [...ROLES, 'error'];

/** A span joined to one of its annotations, or to none. Ids are hex, in upper case and unpadded. */
export type SpanRow = readonly [
  traceIdLow: string,
  traceIdHigh: string,
  id: string,
  parentId: string | null,
  startUs: number | null,
  durationUs: number | null,
  key: string | null,
  type: number | null,
  service: string | null,
];

type Services = Record<(typeof ROLES)[number], string | undefined>;

/** What the rows read so far say of one span. */
interface Draft extends Services {
  row: SpanRow;
  error: boolean;
}

/** Turns rows that are in trace order into whole traces, by the low 64 bits of their id. */
export class TraceAssembler {
  readonly #collector = new TraceCollector<ZipkinSpan>();
  readonly #drafts = new Map<string, Draft>();
  #traceIdLow: string | undefined;
  #excessSpans = 0;
  #lastExcessId: string | undefined;

  /** The trace that is still being read; all before it are whole. */
  get unfinishedId(): string | undefined {
    return this.#traceIdLow;
  }

  add(rows: readonly SpanRow[]): void {
    for (const row of rows) {
      if (row[0] !== this.#traceIdLow) {
        this.finishTrace();
        this.#traceIdLow = row[0];
      }
      const draft = this.#draftFor(row);
      if (draft !== undefined) annotate(draft, row);
    }
  }

  /** Declares the last trace whole. */
  finishTrace(): void {
    const low = (this.#traceIdLow ?? '').toLowerCase().padStart(16, '0');
    if (this.#excessSpans > 0) {
      const count = this.#drafts.size + this.#excessSpans;
      this.#collector.skip(`trace ${low} has more than 1,000,000 spans`, count);
    } else {
      for (const draft of this.#drafts.values()) this.#collect(low, draft);
    }
    this.#drafts.clear();
    this.#excessSpans = 0;
    this.#traceIdLow = undefined;
  }

  take(): TraceBatch & { schema: 'zipkin' } {
    return { schema: 'zipkin', ...this.#collector.take() };
  }

  #draftFor(row: SpanRow): Draft | undefined {
    const id = row[2];
    let draft = this.#drafts.get(id);
    if (draft === undefined) {
      if (this.#drafts.size === MAX_SPANS_IN_TRACE) {
        if (this.#excessSpans === 0 || id !== this.#lastExcessId) this.#excessSpans++;
        this.#lastExcessId = id;
        return undefined;
      }
      draft = newDraft(row);
      this.#drafts.set(id, draft);
    } else if (row[1] !== draft.row[1] && isMoreComplete(row, draft.row)) {
      draft.row = row;
    }
    return draft;
  }

  #collect(low: string, draft: Draft): void {
    try {
      this.#collector.add(low, toSpan(low, draft));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#collector.skip(`span ${draft.row[2].toLowerCase()} of trace ${low}: ${error.message}`);
    }
  }
}

function newDraft(row: SpanRow): Draft {
  const none = undefined;
  return {
    row,
    error: false,
    lc: none,
    ca: none,
    cs: none,
    sa: none,
    sr: none,
    ma: none,
    ms: none,
    mr: none,
  };
}

/**
 * The halves of a call have a row each if one of them dropped the trace id's high bits. The row with
 * a parent speaks for the span, or else the earlier one, in whichever order they are read.
 */
function isMoreComplete(row: SpanRow, other: SpanRow): boolean {
  if ((row[3] === null) !== (other[3] === null)) return row[3] !== null;
  return (row[4] ?? Infinity) < (other[4] ?? Infinity);
}

function annotate(draft: Draft, row: SpanRow): void {
  const service = row[8];
  if (!service) return;
  // The server matches keys in any case, and Zipkin only in lower case.
  const role = ROLES.find((each) => each === row[6]);
  if (role !== undefined) {
    // Of several services in one role, Zipkin's own query leaves the last by name.
    if (service > (draft[role] ?? '')) draft[role] = service;
  } else if (row[6] === 'error' && row[7] === STRING_TAG_TYPE) {
    draft.error = true;
  }
}

function toSpan(traceIdLow: string, draft: Draft): ZipkinSpan {
  const [, traceIdHigh, id, parentId, startUs, durationUs] = draft.row;
  const [kind, local, remote] = endsOf(draft);
  return normaliseZipkinSpan({
    traceId: traceIdHigh + traceIdLow,
    id,
    parentId,
    kind,
    local: zipkinEndpoint(local),
    remote: zipkinEndpoint(remote),
    startUs: startUs ?? undefined,
    durationUs: durationUs ?? undefined,
    error: draft.error,
  });
}

type Ends = [kind?: ZipkinKind, local?: string, remote?: string];

/** Both halves of a call share a row, which Zipkin reads as one span: the receiver's if it can. */
function endsOf({ lc, ca, cs, sa, sr, ma, ms, mr }: Services): Ends {
  // Finagle gives both ends of a socket the callee's name, which is not a call to itself.
  const caller = (ca ?? cs) === sa ? undefined : (ca ?? cs);
  if (sr) return ['SERVER', sr, caller];
  if (sa) return [cs ? 'CLIENT' : undefined, caller ?? lc, sa];
  if (cs) return ['SERVER', caller];
  if (mr) return ['CONSUMER', mr, ma];
  if (ms) return ['PRODUCER', ms, ma];
  return [];
}
