import { expect, test } from 'vitest';
import { run } from '../shared/results/testing/honesty.js';

const PLACES = { A: 0, B: 2, C: 4, D: 6, E: 8 };
const GIRDER = `${Object.entries(PLACES)
  .map(([id, x]) => `POINT ${id} ${x}`)
  .join('; ')}
  LINE 1 A C S; LINE 2 C E T; STATIONS 4; FIX A CLAMPED; SPRING B W 2; SPRING B TWIST 3; SPRING B ROT 1
  FIX D PINNED; HINGE C ROT 5; FOUNDATION D E 0.5; TWISTBED A B 0.3`;
const BENDING = { W: 'w', ROTATION: 'rotation', MOMENT: 'moment', SHEAR: 'shear', REACTION: 'force' };
const TORSION = { TWIST: 'twist', BIMOMENT: 'bimoment', TS: 'ts', TW: 'tw', TORQUE: 'torque', TREACTION: 'torque' };

test.each([
  ['with warping', 'SECTION S 3 2 1; SECTION T 5 7 4'],
  ['in uniform torsion', 'SECTION S 3 2; SECTION T 5 7'],
])('every influence line has the values that a unit load gives, %s', async (_, sections) => {
  const asked = Object.keys({ ...BENDING, ...TORSION }).flatMap((quantity) =>
    Object.keys(PLACES).flatMap((point) => ['LEFT', 'RIGHT'].map((side) => ({ quantity, point, side }))),
  );
  const cards = asked.map(({ quantity, point, side }, k) => `INFLUENCE I${k} ${point} ${quantity} ${side}`);
  const lines = (await run('GIRDER', `${GIRDER}; ${sections}; ${cards.join('; ')}`)).rows('influence');
  for (const [loaded, x] of Object.entries({ ...PLACES, P: 3, Q: 7 })) {
    const extra = loaded in PLACES ? '' : `POINT ${loaded} ${x}`;
    const { rows } = await run('GIRDER', `${GIRDER}; ${sections}; POINTLOAD ${loaded} 1 0 1; ${extra}`);
    const [bending, torsion, reactions] = ['bending', 'torsion', 'reactions'].map((name) => rows(name));
    for (const [k, { quantity, point, side }] of asked.entries()) {
      const isLeft = point === 'E' || (side === 'LEFT' && point !== 'A');
      const section = (quantity in BENDING ? bending : torsion).filter((row) => row.x === PLACES[point]);
      const row = quantity.endsWith('REACTION')
        ? reactions.find((one) => one.point === point)
        : section.at(isLeft ? 0 : -1);
      // A load on the point itself is to the right of a section on its left.
      const ordinate = lines.filter((one) => one.influence === `I${k}` && one.x === x).at(isLeft ? -1 : 0);
      expect(ordinate.value, `${cards[k]} at ${x}`).toBeCloseTo(row?.[BENDING[quantity] ?? TORSION[quantity]] ?? 0, 9);
    }
  }
});

test('a movement that a support all but stops has a line of its own size, and no warning', async () => {
  const spans =
    'POINT A 0; POINT B 30; POINT C 60; SECTION S 1E3*(1+x/9) 1+x 9; LINE 1 A C S; FIX A PINNED; FIX C PINNED';
  const lines = 'INFLUENCE W B W; INFLUENCE R B REACTION; INFLUENCE T B TWIST';
  const { rows, diagnostics } = await run('GIRDER', `${spans}; SPRING B W 1E14; FIX B TWIST; ${lines}`);
  const line = (id) => rows('influence').flatMap(({ influence, value }) => (influence === id ? [value] : []));
  expect(line('W').map((w) => 1e14 * w)).toEqual(line('R').map((force) => expect.closeTo(force, 9)));
  expect([line('T').some(Boolean), diagnostics]).toEqual([false, []]);
});
