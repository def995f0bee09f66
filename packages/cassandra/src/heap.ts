import { setFlagsFromString } from 'node:v8';

/**
 * A scan keeps a tiny heap while gigabytes of socket buffers pass through. V8 counts those against
 * the heap's small allowance, and would run a full collection for every dozen pages: a third of the
 * job's CPU time. With more room, they go in the young collections that happen anyway.
 */
export function makeRoomForSocketBuffers(): void {
  setFlagsFromString('--heap-growing-percent=300');
}
