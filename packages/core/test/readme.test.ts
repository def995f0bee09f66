import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';

test("the README's example prints what the README says", () => {
  const folder = new URL('..', import.meta.url);
  const readme = readFileSync(new URL('README.md', folder), 'utf8');
  const [example, printed] = [...readme.matchAll(/```\w+\n(.*?)```/gs)].map(([, code]) => code);
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', example], {
    cwd: folder,
    env: {},
    encoding: 'utf8',
  });
  expect(output).toBe(printed);
});
