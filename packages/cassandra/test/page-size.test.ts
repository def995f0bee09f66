import { expect, test } from '@jest/globals';
import { PageSize } from '../src/page-size.ts';

function readPages(size, count, rowBytes) {
  for (let page = 0; page < count; page++) size.succeeded(size.rows, size.rows * rowBytes);
  return size.rows;
}

test.each([
  { rowBytes: 10, rows: 5000 },
  { rowBytes: 1024, rows: 1024 },
  { rowBytes: 65_536, rows: 16 },
  { rowBytes: 10_000_000, rows: 1 },
])('rows of $rowBytes bytes settle at $rows a page', ({ rowBytes, rows }) => {
  expect(readPages(new PageSize(), 10, rowBytes)).toBe(rows);
});

test('each failure quarters the page, down to one row', () => {
  const size = new PageSize();
  readPages(size, 10, 1024);
  const sizes = Array.from({ length: 6 }, () => {
    size.failed();
    return size.rows;
  });
  expect(sizes).toEqual([256, 64, 16, 4, 1, 1]);
});

test('after a failure the size comes back slowly', () => {
  const size = new PageSize();
  const full = readPages(size, 10, 1024);
  size.failed();
  expect(readPages(size, 3, 1024)).toBeLessThan(full / 2);
  expect(readPages(size, 20, 1024)).toBe(full);
});
