import { messageOf, StoreError } from '@jsd/core';
import { explainTlsError } from '@jsd/kit';
import { SilenceError } from './connection.ts';
import { addressOf, type MysqlConfig } from './settings.ts';

// By number, since MySQL and MariaDB give some of them different names.
export const SERVER_ERRORS = {
  tooManyConnections: 1040,
  databaseDenied: 1044,
  loginDenied: 1045,
  notReady: 1047,
  noDatabase: 1049,
  shuttingDown: 1053,
  noColumn: 1054,
  syntax: 1064,
  noThread: 1094,
  hostDenied: 1130,
  tableDenied: 1142,
  columnDenied: 1143,
  noTable: 1146,
  tooManyForUser: 1203,
  lockWaitTimeout: 1205,
  deadlock: 1213,
  userLimit: 1226,
  privilegeDenied: 1227,
  readOnly: 1290,
  interrupted: 1317,
  loginDeniedByPlugin: 1698,
  mustChangePassword: 1820,
  passwordExpired: 1862,
  connectionKilled: 1927,
  statementTimeInMariaDb: 1969,
  statementTime: 3024,
  accountLocked: 3118,
  needsTls: 3159,
  accountLockedInMariaDb: 4151,
} as const;

const TRANSIENT: ReadonlySet<unknown> = new Set([
  SERVER_ERRORS.tooManyConnections,
  SERVER_ERRORS.notReady,
  SERVER_ERRORS.shuttingDown,
  SERVER_ERRORS.tooManyForUser,
  SERVER_ERRORS.lockWaitTimeout,
  SERVER_ERRORS.deadlock,
  SERVER_ERRORS.userLimit,
  SERVER_ERRORS.interrupted,
  SERVER_ERRORS.connectionKilled,
  // A read goes on from where it was cut off, so it gets further each time.
  SERVER_ERRORS.statementTime,
  SERVER_ERRORS.statementTimeInMariaDb,
]);

const NETWORK_CODE = /^(E[A-Z]+|EAI_\w+|PROTOCOL_CONNECTION_LOST)$/;

export function errorNumberOf(error: unknown): unknown {
  return fieldsOf(error).errno;
}

export function isTransient(error: unknown, { tls }: MysqlConfig): boolean {
  if (explainTlsError(error, tls) !== undefined) return false;
  return (
    error instanceof SilenceError || isNetworkFailure(error) || TRANSIENT.has(errorNumberOf(error))
  );
}

export function explainFailure(error: unknown, what: string, config: MysqlConfig): StoreError {
  const cause = needsServerKey(error)
    ? "this login needs TLS or the server's public key"
    : messageOf(error).replace(/\.$/, '') || fieldsOf(error).code;
  const remedy = explainTlsError(error, config.tls) ?? remedyFor(error, config);
  const message = `${what} on MySQL at ${addressOf(config)} failed: ${cause}. ${remedy}`;
  return new StoreError(message.trimEnd(), { cause: error });
}

function remedyFor(error: unknown, { tls, database }: MysqlConfig): string {
  if (error instanceof SilenceError) {
    return 'If the server is only slow, raise JSD_TIMEOUT; otherwise check MYSQL_HOST and MYSQL_TCP_PORT.';
  }
  if (needsServerKey(error)) {
    return 'Set MYSQL_USE_SSL=true or, on a network that you trust, JSD_MYSQL_ALLOW_PUBLIC_KEY_RETRIEVAL=true.';
  }
  if (isNetworkFailure(error))
    return 'Check that the server is up, and MYSQL_HOST and MYSQL_TCP_PORT.';
  switch (errorNumberOf(error)) {
    case SERVER_ERRORS.loginDenied:
    case SERVER_ERRORS.loginDeniedByPlugin:
    case SERVER_ERRORS.hostDenied:
      return `Check MYSQL_USER and MYSQL_PASS, and whether the account requires ${tls ? 'a client certificate' : 'MYSQL_USE_SSL=true'}.`;
    case SERVER_ERRORS.mustChangePassword:
    case SERVER_ERRORS.passwordExpired:
      return 'Give the account a new password, and set MYSQL_PASS to it.';
    case SERVER_ERRORS.accountLocked:
    case SERVER_ERRORS.accountLockedInMariaDb:
      return 'Unlock it, or set MYSQL_USER to another.';
    case SERVER_ERRORS.needsTls:
      return 'Set MYSQL_USE_SSL=true.';
    case SERVER_ERRORS.noDatabase:
    case SERVER_ERRORS.databaseDenied:
      return 'Set MYSQL_DB to the database that Zipkin writes to, and MYSQL_USER to an account that may use it.';
    case SERVER_ERRORS.noTable:
    case SERVER_ERRORS.noColumn:
      return "Set MYSQL_DB to the database that Zipkin writes to, or apply Zipkin's mysql.sql to this one.";
    case SERVER_ERRORS.tableDenied:
    case SERVER_ERRORS.columnDenied:
      return `Grant MYSQL_USER SELECT on ${database}.*, and INSERT, UPDATE and DELETE on ${database}.zipkin_dependencies.`;
    case SERVER_ERRORS.readOnly:
      return 'Set MYSQL_HOST to the primary, or pass --dry-run.';
    case SERVER_ERRORS.tooManyConnections:
    case SERVER_ERRORS.tooManyForUser:
    case SERVER_ERRORS.userLimit:
      return 'Lower MYSQL_MAX_CONNECTIONS.';
    case SERVER_ERRORS.statementTime:
    case SERVER_ERRORS.statementTimeInMariaDb:
      return "Raise the server's max_execution_time (max_statement_time on MariaDB) for MYSQL_USER.";
    default:
      return '';
  }
}

// By its text, since mysql2 replaces this error's code when the server has switched plugins.
function needsServerKey(error: unknown): boolean {
  return messageOf(error).includes('allowPublicKeyRetrieval');
}

function isNetworkFailure(error: unknown): boolean {
  const { code, fatal } = fieldsOf(error);
  // mysql2 gives no code to its complaint about a connection that closed between two statements.
  return code === undefined ? fatal === true : NETWORK_CODE.test(String(code));
}

function fieldsOf(error: unknown): { code?: unknown; errno?: unknown; fatal?: unknown } {
  return Object(error);
}
