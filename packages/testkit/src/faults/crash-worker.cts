// Loaded into a bin with --require. The first worker dies in place of sending one of its messages.
const threads: typeof import('node:worker_threads') = require('node:worker_threads');
const { writeSync }: typeof import('node:fs') = require('node:fs');

const port = threads.parentPort;
if (port && threads.threadId === 1) {
  const send = port.postMessage.bind(port);
  const messages = Number(process.env.CRASH_AFTER_MESSAGES);
  let sent = 0;
  port.postMessage = (message) => {
    if (sent++ < messages) return send(message);
    if (sent > messages + 1) return;
    writeSync(2, 'The worker was crashed.\n');
    // Exit code 0 is the hardest to notice.
    if (messages % 2 === 0) process.exit(0);
    process.nextTick(() => {
      throw new Error('An injected crash');
    });
  };
}
