export { sparkCluster } from './spark-cluster.ts';
export { runTask } from './task.ts';
