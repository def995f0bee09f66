import { expect, test } from '@jest/globals';
import { viewOf } from '../src/bytes.ts';
import { CellCache, LastCell } from '../src/cell-cache.ts';

test('a cell is decoded once, wherever it lies and whatever becomes of its page', () => {
  const decoded: string[] = [];
  const cache = new CellCache((cell) => decoded.push(String(cell)));
  const page = Buffer.from('web cart');
  cache.find(viewOf(page), 4, 4);
  page.fill(0);
  expect([cache.find(viewOf(Buffer.from('cart')), 0, 4), decoded]).toEqual([1, ['cart']]);
});

test('cells that compete for a slot are never taken for each other', () => {
  const cache = new CellCache(String);
  const texts = Array.from({ length: 20_000 }, (_, index) => String(index % 10_000));
  texts.push('', 'x'.repeat(1000));
  expect(texts.map((text) => cache.find(viewOf(Buffer.from(text)), 0, text.length))).toEqual(texts);
});

test('a change to any one byte, at any length, makes another cell', () => {
  const cache = new LastCell(String);
  const find = (text: string) => cache.find(viewOf(Buffer.from(text)), 0, text.length);
  for (let length = 1; length <= 13; length++) {
    const plain = 'a'.repeat(length);
    const texts = [...plain].flatMap((_, at) => [plain, [...plain].with(at, 'b').join('')]);
    expect(texts.map(find)).toEqual(texts);
  }
});
