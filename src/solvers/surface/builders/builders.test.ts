import { expect, test } from 'vitest';
import { AXES, vecAt, ZERO } from '../../../numerics/space-vectors.js';
import { ELEMENTS } from '../elements/library.js';
import { constrain, constrainPlane, mirrorAt } from './constraints.js';
import { LoadBuilder } from './loads.js';
import { buildMesh } from './mesh.js';
import { areaOf } from './places.js';

const section = { id: 'WALL', layers: [], members: [] };

/** A strip 2 × 3 of two elements, whose nodes 1 and 4 lie on x = 0. */
function strip({ second = [2, 3, 5, 6], scale = 1 } = {}) {
  const positions = [0, 3].flatMap((y) => [0, 1, 2].map((x) => [scale * x, scale * y, 0]));
  return buildMesh({
    nodes: new Map(positions.map((position, k) => [k + 1, position])),
    elements: [[1, 2, 4, 5], second].map((nodes, k) => ({
      id: k + 1,
      nodes,
      part: 'STRIP',
      section,
      direction: AXES[0],
    })),
    patches: [],
    element: ELEMENTS[0],
    mirrors: [],
    foldAngle: 0.3,
  });
}

test('what is wrong with a mesh comes back as data', () => {
  expect(strip().flaws).toEqual([]);
  expect(strip({ second: [1, 2, 4, 5] }).flaws.map(({ kind }) => kind)).toContain('repeated');
  expect(strip({ scale: 1e40 }).faults).toMatchObject([{ code: 'bad-geometry' }]);
});

test("a load on the wall's axes adds up to its intensity times the edge's length", () => {
  const { mesh } = strip();
  const builder = new LoadBuilder(mesh);
  const edge = { nodes: [2, 5], sides: [[2, 5]], elements: [] };
  const doubts = builder.addEdgeLoad(edge, { force: [0, 1, 0], moment: ZERO }, { force: [2, 0, 4], moment: ZERO });
  const { nodal } = builder.finish(ZERO, true, []);
  for (const node of edge.nodes)
    expect(vecAt(nodal, 2 * node)).toEqual([3, 1.5, 6].map((force) => expect.closeTo(force, 12)));
  expect(doubts).toEqual({ isDrilling: false });
  expect(builder.addPointLoad(edge, { force: ZERO, moment: [0, 0, 1] }).isDrilling).toBe(true);
});

test('a support along the normal holds every node of an area once', () => {
  const { mesh } = strip();
  const support = { components: [{ turns: false, axis: 'n' }], value: 0, source: 'floor' };
  const { constraints } = constrain(mesh, areaOf(mesh, [0, 1]), support);
  expect(constraints.map(({ direction }) => direction[2])).toEqual([1, 1, 1, 1, 1, 1]);
});

test.each([false, true])('a plane holds one displacement and two rotations, or the reverse: %s', (isAntisymmetric) => {
  const constraints = constrainPlane(strip().mesh, mirrorAt(AXES[0], 2), isAntisymmetric, 'end');
  expect([...new Set(constraints.map(({ node }) => node))]).toEqual([2, 5]);
  for (const { turns, direction } of constraints)
    expect(turns).toBe(direction[0] === 1 ? isAntisymmetric : !isAntisymmetric);
});
