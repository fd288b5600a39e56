import { describe, expect, test } from 'vitest';
import { runDeck, shippedDeck } from '../../testing/run-deck.js';
import { cleanRun, shipped } from './testing/run.js';

/** A data-only plane problem with these cards for its five nodes. */
async function generated(...nodeCards) {
  const material = ['1,1,0', '0,3,1,1,3,1,3,1', '0,0,0'];
  const mesh = [...nodeCards, ',6,,-7,-30', ',7,,7,-30', ',8,,0,-20', '1,6,7,8,8,1'];
  const { rows, diagnostics } = await runDeck(['PALOS', '8,1,1,0,1,1', ...material, ...mesh].join('\n'));
  const warnings = diagnostics.map(({ message }) => message).filter((message) => !message.endsWith('no element'));
  return { nodes: rows('nodes').slice(0, 5), warnings };
}

describe('node generation', () => {
  test('spaces nodes and temperatures evenly, passes on a shared code, and no load', async () => {
    const { nodes } = await generated(',1,10,1,2,0,0,100', ',5,10,5,10,0,0,20');
    expect(nodes[1]).toMatchObject({ x: 2, y: 4, code: 10, value1: 0, temperature: 80 });
  });

  test('leaves nodes free between different codes', async () => {
    expect((await generated(',1,11,1,2', ',5,10,5,10')).nodes.map(({ code }) => code)).toEqual([11, 0, 0, 0, 10]);
  });

  test.each([
    ['a Cartesian card', ',1,,0,2', '1,5,,4,170', 3, 130],
    ['the origin', ',1,,0,0', '1,5,,4,70', 2, 70],
    ['beyond 180 degrees', '1,1,,2,200', '1,5,,2,260', 2, 230],
    ['a falling angle', '1,1,,2,90', '1,5,,2,-30', 2, 30],
    ['a whole turn back', '1,1,,2,360', '1,5,,2,0', 2, 180],
  ])('follows an arc from %s', async (_, opening, closing, distance, degrees) => {
    const { nodes, warnings } = await generated(opening, closing);
    expect(nodes[2].x).toBeCloseTo(distance * Math.cos((degrees * Math.PI) / 180), 12);
    expect(nodes[2].y).toBeCloseTo(distance * Math.sin((degrees * Math.PI) / 180), 12);
    expect(warnings).toEqual([]);
  });

  test.each([
    [350, 10, 0],
    [270, 90, 0],
    [270, 0, -45],
  ])('takes an arc from %d to %d degrees the shorter way, and says so', async (from, to, middle) => {
    const { nodes, warnings } = await generated(`1,1,,2,${from}`, `1,5,,2,${to}`);
    expect((Math.atan2(nodes[2].y, nodes[2].x) * 180) / Math.PI).toBeCloseTo(middle, 10);
    expect(warnings).toEqual([expect.stringContaining('the shorter way')]);
  });

  test('is straight when only the opening card is polar', async () => {
    expect((await generated('1,1,,4,90', ',5,,4,0')).nodes[2]).toMatchObject({ x: 2, y: 2 });
  });

  test('warns that a prescribed displacement is not passed on', async () => {
    expect((await generated(',1,10,0,0,0,0.1', ',5,10,4,0,0,0.1')).warnings).toEqual([
      expect.stringContaining('held at zero'),
    ]);
  });
});

test('a generated element adds 1 to the nodes, and keeps the material and angle', async () => {
  const [, , third] = (await shipped('sphere'))('elements');
  expect(third).toMatchObject({ element: 3, i: 3, j: 4, k: 15, l: 14, material: 1, angle: 2.5 });
});

test('the sphere gives the same with commas, and with its code in column 9 alone', async () => {
  const free = `PALOS
22,10,1,1
1,1,,SOLID
0,200,100,100,300,150,300,50
,
1,1,10,5
1,11,10,10
1,12,,5,5,,,,5
1,22,0,10,5,0,0,0,5
1.0,1.0,2.0,13.0,12.0,1.0,2.5,,
10,10,11,22,21,1,2.5
11,22,100`;
  const fixed = shippedDeck('palos/sphere').replace('1   1   10', '1   1   1 ');
  const expected = (await shipped('sphere'))('displacements');
  for (const deck of [free, fixed]) expect((await cleanRun(deck))('displacements')).toEqual(expected);
});

test('a data-only run prints the generated mesh and does not solve', async () => {
  const { result, rows } = await runDeck(shippedDeck('palos/sphere').replace('    1    1\n', '    1    1    0    1\n'));
  expect(result.main).toBe('nodes');
  expect(rows('nodes')).toHaveLength(22);
  expect(result.tables.map(({ name }) => name)).not.toContain('displacements');
});

test.each([
  ['cased-grain', 'displacements', 'node,r,z,ur,uz'],
  ['cased-grain', 'stresses', 'element,r,z,sigma_r,sigma_z,sigma_t,tau_rz,sigma_max,sigma_min,angle,von_mises'],
  ['cased-grain', 'reactions', 'node,fr,fz'],
  ['cased-grain', 'resultants', 'element,node,r,z,ns,nt,qs,ms,mt'],
  ['patch', 'displacements', 'node,x,y,ux,uy'],
  ['patch', 'stresses', 'element,x,y,sigma_x,sigma_y,sigma_z,tau_xy,sigma_max,sigma_min,angle,von_mises'],
  ['patch', 'reactions', 'node,fx,fy'],
  ['cantilever-strip', 'resultants', 'element,node,r,z,ns,nt,qs,ms,mt'],
])('%s has the promised columns in %s', async (deck, table, header) => {
  expect(Object.keys((await shipped(deck))(table)[0]).join()).toBe(header);
});
