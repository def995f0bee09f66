import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { splitLines, splitObjects } from '../src/input/splitters.ts';

function split(splitter, text, pieceLength) {
  const records = [];
  const { write, end } = splitter('log', (record, line) => records.push({ record, line }));
  for (let at = 0; at < text.length; at += pieceLength) write(text.slice(at, at + pieceLength));
  end();
  return records;
}

const pieceLength = fc.integer({ min: 1, max: 40 });
const awkward = fc.string({ unit: fc.constantFrom(...'{}[]",\\\n a') });

test('objects come out whole, however they are laid out and cut', () => {
  const objects = fc.array(
    fc.dictionary(awkward, fc.oneof(awkward, fc.jsonValue({ maxDepth: 2 })), { maxKeys: 3 }),
  );
  fc.assert(
    fc.property(
      objects,
      fc.constantFrom('', '\r\n', ','),
      fc.nat(2),
      pieceLength,
      (values, between, indent, length) => {
        const texts = values.map((value) => JSON.stringify(value, null, indent));
        const records = split(splitObjects, `[${texts.join(between)}]`, length);
        expect(records.map(({ record }) => record)).toEqual(texts);
      },
    ),
  );
});

test.each([splitLines, splitObjects])(
  '%p gives the same records wherever any text is cut',
  (splitter) => {
    fc.assert(
      fc.property(awkward, pieceLength, (text, length) => {
        expect(split(splitter, text, length)).toEqual(split(splitter, text, 1000));
      }),
    );
  },
);

test('stray text and an object that breaks off in a string are records of their own', () => {
  expect(split(splitObjects, '{\n}\nstray\n{"cut\n{}', 3)).toEqual([
    { record: '{\n}', line: 1 },
    { record: 'stray\n', line: 3 },
    { record: '{"cut\n', line: 4 },
    { record: '{}', line: 5 },
  ]);
});
