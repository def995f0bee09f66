const NEXT = 0;
const END = 1;

/** Hands out the numbers of some items of work, in order, to threads that share its memory. */
export class WorkQueue {
  readonly memory: SharedArrayBuffer;
  readonly #cells: Int32Array;

  static of(items: number): WorkQueue {
    const queue = new WorkQueue(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
    queue.#cells[END] = items;
    return queue;
  }

  constructor(memory: SharedArrayBuffer) {
    this.memory = memory;
    this.#cells = new Int32Array(memory);
  }

  take(): number | undefined {
    const index = Atomics.add(this.#cells, NEXT, 1);
    return this.isWanted(index) ? index : undefined;
  }

  isWanted(index: number): boolean {
    return index < Atomics.load(this.#cells, END);
  }

  /** Earlier items go on, so that the fault reported is the first, with any number of threads. */
  dropAfter(index: number): void {
    for (let end = Atomics.load(this.#cells, END); index + 1 < end; ) {
      end = Atomics.compareExchange(this.#cells, END, end, index + 1);
    }
  }
}
