import { once } from 'node:events';
import { GenericContainer } from 'testcontainers';
import type { Container } from './container.ts';

const { image, files, env = {}, command = [] }: Container = JSON.parse(process.argv[2] ?? '');
const askedToStop = once(process, 'SIGTERM');

const builder = new GenericContainer(image)
  .withNetworkMode('host')
  .withEnvironment(env)
  .withCopyContentToContainer(
    Object.entries(files).map(([target, content]) => ({ target, content, mode: 0o666 })),
  );
const container = await (command.length > 0 ? builder.withCommand([...command]) : builder).start();

const log = await container.logs();
log.pipe(process.stdout);
await Promise.race([askedToStop, once(log, 'end')]);
await container.stop();
process.exit();
