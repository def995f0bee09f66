export { concurrently } from './concurrently.ts';
export { runThread, stopSignal, type ThreadTask } from './run-thread.ts';
export { WorkQueue } from './work-queue.ts';
