import { expect, test } from '@jest/globals';
import { splitWords, unquote } from '../src/index.ts';

test.each([
  [' " 15 * * * * " ', '15 * * * *'],
  [`'say "a"'`, 'say "a"'],
  ['"--name "a b" --dry-run"', '--name "a b" --dry-run'],
  ['"http://me:pa"ss@host"', 'http://me:pa"ss@host'],
  ['"a" "b"', '"a" "b"'],
  ['"a","b"', '"a","b"'],
  [`"a'`, `"a'`],
])('%s without its outer quotes is %s', (text, bare) => {
  expect(unquote(text)).toBe(bare);
});

test('quotes group only a whole word or value', () => {
  expect(splitWords(`"a b" -Dc='d e' pa"ss ""`)).toEqual(['a b', '-Dc=d e', 'pa"ss', '']);
});
