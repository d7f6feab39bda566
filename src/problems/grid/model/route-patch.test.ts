import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packLists } from '../../../core/lists.ts';
import { SameLists } from './route-patch.ts';

const list = fc.array(fc.nat(1), { maxLength: 3 });

test('looking ahead tells the same lists as comparing each does, also where some are not asked about', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(list, fc.option(list, { freq: 2 }), fc.boolean())), (rows) => {
      const [own, other] = [rows.map(([items]) => items), rows.map(([items, changed]) => changed ?? items)];
      const same = new SameLists(...[own, other].map(packLists).flatMap(({ first, items }) => [first, items]));
      const asked = [...rows.keys()].filter((i) => rows[i][2]);
      expect(asked.map((i) => same.has(i))).toEqual(asked.map((i) => String(own[i]) === String(other[i])));
    }),
    { numRuns: 500 },
  );
});
