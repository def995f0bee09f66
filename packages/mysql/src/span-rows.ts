import type { ZipkinKind } from '@jsd/core';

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
export interface Draft extends Services {
  row: SpanRow;
  error: boolean;
}

export function newDraft(row: SpanRow): Draft {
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

export function addRow(draft: Draft, row: SpanRow): void {
  if (row[1] !== draft.row[1] && isMoreComplete(row, draft.row)) draft.row = row;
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

interface Ends {
  readonly kind: ZipkinKind | undefined;
  readonly local: string | undefined;
  readonly remote: string | undefined;
}

/** Both halves of a call share a row, which Zipkin reads as one span: the receiver's if it can. */
export function endsOf({ lc, ca, cs, sa, sr, ma, ms, mr }: Services): Ends {
  // Finagle gives both ends of a socket the callee's name, which is not a call to itself.
  const caller = (ca ?? cs) === sa ? undefined : (ca ?? cs);
  if (sr) return { kind: 'SERVER', local: sr, remote: caller };
  if (sa) return { kind: cs ? 'CLIENT' : undefined, local: caller ?? lc, remote: sa };
  if (cs) return { kind: 'SERVER', local: caller, remote: undefined };
  if (mr) return { kind: 'CONSUMER', local: mr, remote: ma };
  if (ms) return { kind: 'PRODUCER', local: ms, remote: ma };
  return { kind: undefined, local: undefined, remote: undefined };
}
