/** What a messaging span does with its message. */
export type MessageStage = 'create' | 'send' | 'receive' | 'process' | 'settle';

/** What a span says of the other end of its call. It is plain JSON, and holds no URL. */
export interface Target {
  /** The peer tag. */
  readonly peer?: string | undefined;
  /** Envoy's upstream cluster. */
  readonly cluster?: string | undefined;
  /** In lower case. */
  readonly host?: string | undefined;
  readonly port?: number | undefined;
  /** An RPC service, with its package. */
  readonly rpc?: string | undefined;
  /** The name of a database's node. */
  readonly database?: string | undefined;
  /** The name of a queue's node. */
  readonly queue?: string | undefined;
  readonly stage?: MessageStage | undefined;
  /** A name that is not looked into: an alias, or that of Zipkin's remote endpoint. */
  readonly name?: string | undefined;
  /** The attributes that all this was read from, as a list for people to read. */
  readonly from?: string | undefined;
}

/** The same for targets that name the same thing in the same way. */
export function targetKey(target: Target): string {
  const { peer = '', cluster = '', host = '', port = '', rpc = '' } = target;
  const { database = '', queue = '', name = '' } = target;
  return `${peer}\0${cluster}\0${host}\0${port}\0${rpc}\0${database}\0${queue}\0${name}`;
}

/** The same only for equal targets. */
export function wholeTargetKey(target: Target): string {
  return `${targetKey(target)}\0${target.stage}\0${target.from}`;
}

/** What to call a target until the day's other calls are known. */
export function firstName(target: Target): string | undefined {
  const { name, queue, database, peer, cluster, host, rpc } = target;
  return name ?? queue ?? database ?? peer ?? cluster ?? host ?? rpc;
}
