/**
 * Spark's driver program. It runs each request as a job of one task, so that results come back as
 * they are ready. The JVM's own `pipe` does the running, so executors need no Python, and a task's
 * input is data, which Spark neither shows nor logs. It ends when jsd does.
 */
export const DRIVER_SCRIPT = `
import json, socket, sys, threading
from concurrent.futures import ThreadPoolExecutor
from pyspark import SparkContext

jsd, lock, pool = socket.socket(socket.AF_UNIX), threading.Lock(), ThreadPoolExecutor(100_000)
jsd.connect(sys.argv[1])
requests = map(json.loads, jsd.makefile(encoding="utf-8"))
setup = next(requests)
spark = SparkContext()
for path in setup["files"]: spark.addFile(path)

def answer(id, input=None):
    try:
        if input is None: reply = {"cores": spark.defaultParallelism, "executors": len(spark._jsc.statusTracker().getExecutorInfos()) - 1}
        else: reply = {"output": list(spark._jsc.parallelize([input], 1).pipe(setup["command"]).collect())}
    except Exception as error: reply = {"error": str(error)}
    with lock: jsd.sendall(json.dumps({"id": id, **reply}).encode() + b"\\n")

try:
    for request in requests: pool.submit(answer, **request)
finally: spark.stop()
`;

export interface DriverSetup {
  /** Copied to each executor's working folder. */
  readonly files: readonly string[];
  readonly command: readonly string[];
}

export interface ClusterStatus {
  /** How many tasks to run at once: Spark's count of its cores, which is never below two. */
  readonly cores: number;
  readonly executors: number;
}

export interface TaskReply {
  readonly output: readonly string[];
}
