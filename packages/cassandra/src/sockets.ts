import type { Socket } from 'node:net';

interface Connection {
  readonly netClient?: Socket;
  clearAndInvokePending(): void;
}

/**
 * The connections of one client. The driver's `shutdown` misses those that are still opening or
 * whose first query failed, and waits ten seconds for a silent node to close its end.
 */
export class Sockets {
  readonly #connections = new Set<Connection>();
  #isCut = false;

  /** For the client's `logEmitter`, which a connection calls, as a method, just before it opens. */
  readonly watch: (this: object) => void;

  constructor() {
    const add = (connection: Connection) => this.#add(connection);
    this.watch = function () {
      if ('clearAndInvokePending' in this) add(this as Connection);
    };
  }

  /** Fails every request that is under way, and every connection that is opened later. */
  cut(): void {
    this.#isCut = true;
    for (const connection of this.#connections) cut(connection);
  }

  #add(connection: Connection): void {
    if (connection.netClient !== undefined || this.#connections.has(connection)) return;
    this.#connections.add(connection);
    queueMicrotask(() => {
      connection.netClient?.once('close', () => this.#connections.delete(connection));
      if (this.#isCut) cut(connection);
    });
  }
}

function cut(connection: Connection): void {
  // Only an error tells the driver that a socket which was still connecting has gone.
  connection.netClient?.on('error', () => {}).destroy(new Error('The store was closed'));
  connection.clearAndInvokePending();
}
