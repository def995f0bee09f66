import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { condaForge } from './install.ts';
import { type Address, type Control, privateServer } from './server.ts';

/** Debian's package would also start an nginx of its own, on port 80. */
export const installNginx = (): Promise<string> => condaForge('nginx', '1.31.1');

/** `serverBlock` is given the HOST:PORT to listen on. */
export function startNginx(serverBlock: (listen: string) => string): Promise<Address & Control> {
  return privateServer({
    name: 'nginx',
    async prepare({ dir, host, port }) {
      const temporary = ['client_body', 'proxy', 'fastcgi', 'scgi', 'uwsgi'];
      const config = [
        'daemon off; master_process off; pid nginx.pid; events {}',
        // Started by root, it looks for a group `nobody`, which Debian lacks.
        process.getuid?.() === 0 ? 'user root;' : '',
        'http { access_log off;',
        ...temporary.map((name) => `${name}_temp_path ${name};`),
        serverBlock(`${host}:${port}`),
        '}',
      ];
      writeFileSync(join(dir, 'nginx.conf'), config.join('\n'));
      const file = join(await installNginx(), 'sbin/nginx');
      return { file, args: ['-p', dir, '-c', 'nginx.conf', '-e', 'stderr'] };
    },
    isReady: () => true,
  });
}
