import { integerOf, isObject, type JsonObject, textOf } from '../input/json.ts';

const AUDIT_TYPES = new Map([
  [keywordOf('SshAuditEvent'), 'SSH'],
  [keywordOf('HttpAuditEvent'), 'HTTP'],
  [keywordOf('ExtendedHttpAuditEvent'), 'EXTENDED_HTTP'],
]);

const YEAR_10000_MS = Date.UTC(10_000, 0);

/** What the job needs of one record of the audit-sl4j plugin. */
export interface AuditEvent {
  readonly auditType: string;
  readonly timeMs: number;
  readonly accountId: number | undefined;
  readonly accessPath: string | undefined;
  readonly httpMethod: string | undefined;
  readonly what: string;
  readonly result: string;
}

/** The event in a parsed record, or the reason to skip the record. */
export function toEvent(record: unknown): AuditEvent | string {
  if (!isObject(record) || typeof record.type !== 'string' || !isObject(record.event)) {
    return 'not an audit event';
  }
  const auditType = AUDIT_TYPES.get(keywordOf(record.type));
  if (auditType === undefined) return 'of another type of event';

  const { event } = record;
  const isSsh = auditType === 'SSH';
  const timeMs = timeMsOf(event.time_at_start);
  const what = textOf(event.what);
  const result = scalarText(isSsh ? event.result : event.http_status);
  const httpMethod = isSsh ? undefined : keywordOf(event.http_method);
  if (timeMs === undefined) return 'without a time_at_start in milliseconds';
  if (what === undefined) return 'without what';
  if (result === undefined) return isSsh ? 'without result' : 'without http_status';
  if (!isSsh && httpMethod === undefined) return 'without http_method';
  // No document holds these three, but analytics-etl counts no event that lacks one.
  if (event.session_id == null) return 'without session_id';
  if (event.elapsed == null) return 'without elapsed';
  if (!isObject(event.uuid) || event.uuid.uuid == null) return 'without uuid';

  const who: JsonObject = isObject(event.who) ? event.who : {};
  // The plugin wrote `{"id": 7}` until 2020, and has written `7` since.
  const accountId = integerOf(isObject(who.account_id) ? who.account_id.id : who.account_id);
  const accessPath = keywordOf(who.access_path);
  return { auditType, timeMs, accountId, accessPath, httpMethod, what, result };
}

function timeMsOf(value: unknown): number | undefined {
  const time = integerOf(value);
  if (time === undefined || time < 0 || time >= YEAR_10000_MS) return undefined;
  // Ten digits are seconds: as milliseconds they would be in 1970, long before Gerrit.
  return time >= 1e9 && time < 1e10 ? time * 1000 : time;
}

/** In upper case, as Gerrit writes its access paths and methods. */
function keywordOf(value: unknown): string | undefined {
  return textOf(value)?.trim().toUpperCase();
}

function scalarText(value: unknown): string | undefined {
  return typeof value === 'number' ? String(value) : textOf(value);
}
