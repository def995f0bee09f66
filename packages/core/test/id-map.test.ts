import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { IdMap } from '../src/id-map.ts';

test('it behaves as a Map does, for small traces and large', () => {
  const id = fc.nat(300).map((number) => number.toString(16).padStart(16, '0'));
  fc.assert(
    fc.property(fc.array(id, { maxLength: 200, size: 'max' }), id, (ids, asked) => {
      const [ours, theirs] = [new IdMap(ids.length), new Map()];
      for (const [at, each] of ids.entries()) {
        expect(ours.get(each)).toBe(theirs.get(each));
        ours.set(each, at);
        theirs.set(each, at);
      }
      expect(ours.values).toEqual([...theirs.values()]);
      expect(ours.add(asked, -1)).toBe(theirs.get(asked));
    }),
  );
});
