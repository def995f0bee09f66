import { JsdError, messageOf, StoreError } from '@jsd/core';
import { explainTlsError } from '@jsd/kit';
import cassandra from 'cassandra-driver';
import { addressOf } from './contact-points.ts';
import type { CassandraConfig } from './settings.ts';

const { errors } = cassandra;
const codes = cassandra.types.responseErrorCodes;

const CHECK_NODES = "Check the nodes' health and logs, or raise JSD_RETRIES.";
const CHECK_TIMEOUT = "Check the nodes' load, or raise JSD_TIMEOUT or JSD_RETRIES.";
const SPARE_NODES =
  "Check the nodes' load. JSD_MAX_SPANS_PER_SECOND or fewer threads in SPARK_MASTER spare them.";
const PAST_TOMBSTONES =
  "Expired spans leave them, and the nodes' logs then name the partition. Raise tombstone_failure_threshold in cassandra.yaml, or compact the table with nodetool once its gc_grace_seconds have passed.";

// Said with the codes of a refusal, when the node could not read its own tables of roles.
const ROLES_UNREAD = /^Unable to perform auth/;

/** The server's errors that may pass, with what to do when they do not. */
const TRANSIENT_REMEDIES = new Map<number, string>([
  [codes.serverError, CHECK_NODES],
  [codes.isBootstrapping, CHECK_NODES],
  [codes.writeFailure, CHECK_NODES],
  [codes.readFailure, `Too many tombstones are the usual cause. ${PAST_TOMBSTONES}`],
  [codes.overloaded, SPARE_NODES],
  [codes.readTimeout, SPARE_NODES],
  [codes.writeTimeout, SPARE_NODES],
]);

interface Diagnosis {
  readonly isTransient: boolean;
  /** Sentences: the cause, then the remedy. */
  readonly advice: string;
}

export function isTransient(error: unknown, config: CassandraConfig): boolean {
  return diagnose(error, config)?.isTransient ?? false;
}

export function isClusterOutOfReach(
  error: unknown,
): error is cassandra.errors.NoHostAvailableError {
  return error instanceof errors.NoHostAvailableError;
}

/** Some replicas are up, so a lower consistency level would do. */
export function hasTooFewReplicas(error: unknown): boolean {
  return hasCode(error, codes.unavailableException) && (error as { alive?: number }).alive !== 0;
}

/** The driver drops the server's reason, which is nearly always too many tombstones. */
export function isReadRefused(error: unknown): boolean {
  return hasCode(error, codes.readFailure);
}

function hasCode(error: unknown, code: number): boolean {
  return error instanceof errors.ResponseError && error.code === code;
}

/** The driver's message for a cluster out of reach holds a stack trace, and retries would log it. */
export function withPlainMessage(error: unknown, config: CassandraConfig): unknown {
  if (!isClusterOutOfReach(error)) return error;
  return Object.assign(error, {
    message: noNodeAnswered(Object.entries(error.innerErrors ?? {}), config),
  });
}

/** Puts a driver's error in the operator's terms. `what` is as for `retry`. Others pass through. */
export function explainFailure(error: unknown, what: string, config: CassandraConfig): unknown {
  const diagnosis = diagnose(error, config);
  return diagnosis
    ? new StoreError(`${what} failed. ${diagnosis.advice}`, { cause: error })
    : error;
}

function diagnose(error: unknown, config: CassandraConfig): Diagnosis | undefined {
  if (error instanceof JsdError) return undefined;
  const tlsAdvice = explainTlsError(error, config.tls);
  if (tlsAdvice !== undefined) return { isTransient: false, advice: tlsAdvice };
  if (isClusterOutOfReach(error))
    return diagnoseNodes(Object.entries(error.innerErrors ?? {}), config);

  const cause = sentence(messageOf(error));
  if (error instanceof errors.ResponseError) {
    const remedy = ROLES_UNREAD.test(cause) ? CHECK_NODES : transientRemedy(error);
    if (remedy !== undefined) return { isTransient: true, advice: `${cause} ${remedy}` };
    return { isTransient: false, advice: `${cause} ${lastingRemedy(error)}` };
  }
  if (error instanceof errors.OperationTimedOutError) {
    return { isTransient: true, advice: `${cause} ${CHECK_TIMEOUT}` };
  }
  return isConnectionLost(error)
    ? { isTransient: true, advice: `The connection was lost. ${CHECK_NODES}` }
    : undefined;
}

function transientRemedy(error: cassandra.errors.ResponseError): string | undefined {
  if (error.code !== codes.unavailableException) return TRANSIENT_REMEDIES.get(error.code);
  return hasTooFewReplicas(error)
    ? 'Bring the nodes back, or lower JSD_CASSANDRA_CONSISTENCY (or its READ or WRITE form, if that is set).'
    : 'Bring the nodes back. If another data centre has the keyspace too, CASSANDRA_LOCAL_DC can name it.';
}

function lastingRemedy({ code, message }: cassandra.errors.ResponseError): string {
  if (code === codes.unauthorized)
    return 'GRANT it, or set CASSANDRA_USERNAME to a role that has it.';
  return /oversized|too big/.test(message)
    ? "Raise the nodes' max_mutation_size, or set PEER_SERVICE_TAG to a tag that gives fewer links."
    : 'Check the schema of the keyspace that CASSANDRA_KEYSPACE names.';
}

function diagnoseNodes(failures: [string, unknown][], config: CassandraConfig): Diagnosis {
  const refusal = failures
    .map(([, error]) => error)
    .find(
      (error) => error instanceof errors.AuthenticationError && !ROLES_UNREAD.test(error.message),
    );
  if (refusal !== undefined) {
    const advice = config.credentials
      ? `${sentence(messageOf(refusal))} Check CASSANDRA_USERNAME and CASSANDRA_PASSWORD.`
      : 'The cluster asks for a login. Set CASSANDRA_USERNAME and CASSANDRA_PASSWORD.';
    return { isTransient: false, advice };
  }
  const hungUp = failures.some(([, error]) => isConnectionLost(error));
  const tlsHint =
    hungUp && !config.tls ? ' If the nodes require TLS, set CASSANDRA_USE_SSL=true.' : '';
  const wasSilent = failures.some(([, error]) => error instanceof errors.OperationTimedOutError);
  const timeoutHint = wasSilent ? ' If it is only slow, raise JSD_TIMEOUT.' : '';
  return {
    isTransient: true,
    advice: `${noNodeAnswered(failures, config)} Check CASSANDRA_CONTACT_POINTS and CASSANDRA_PORT, and that Cassandra is up.${tlsHint}${timeoutHint}`,
  };
}

function noNodeAnswered(failures: [string, unknown][], config: CassandraConfig): string {
  const reasons = failures.slice(0, 3).map(([address, error]) => `${address}: ${messageOf(error)}`);
  return `No node answered (${reasons.join('; ') || config.contactPoints.map(addressOf).join(', ')}).`;
}

function isConnectionLost(error: unknown): boolean {
  if (typeof error !== 'object' || error === null) return false;
  // An empty pool throws a plain Error while a statement is being prepared.
  return (
    'isSocketError' in error || /ECONNRESET|EPIPE|^No connection available$/.test(messageOf(error))
  );
}

function sentence(text: string): string {
  return text.endsWith('.') ? text : `${text}.`;
}
