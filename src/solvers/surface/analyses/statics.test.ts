import { expect, onTestFinished, test, vi } from 'vitest';
import { isotropic } from '../../../materials/material.js';
import { AXES, ZERO } from '../../../numerics/space-vectors.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import { Equations } from '../assembly/equations.js';
import { LoadBuilder } from '../builders/loads.js';
import { buildMesh } from '../builders/mesh.js';
import { ELEMENTS } from '../elements/library.js';
import { linearStatics } from './statics.js';

const [E, THICKNESS, LENGTH, PULL, TILT] = [1e6, 0.1, 4, 30, 1e-3];

/** A strip of unit width along x, clamped at x = 0. Nodes 2i and 2i + 1 stand at x = i. */
function cantilever() {
  const layers = [{ material: isotropic('M', E, 0, 0, 0), thickness: [THICKNESS, THICKNESS], angle: 0 }];
  const section = { id: 'S', layers, members: [] };
  const nodes = new Map(Array.from({ length: 2 * LENGTH + 2 }, (_, id) => [id, [id >> 1, id % 2, 0]]));
  const elements = Array.from({ length: LENGTH }, (_, id) => {
    return { id, nodes: [0, 2, 1, 3].map((k) => 2 * id + k), part: 'STRIP', section, direction: AXES[0] };
  });
  const element = ELEMENTS.find(({ name }) => name === 'MITC4');
  const { mesh } = buildMesh({ nodes, elements, patches: [], element, mirrors: [], foldAngle: 0.3 });
  const at = (x) => [...mesh.nodeIds.keys()].filter((node) => mesh.positions[3 * node] === x);
  const constraints = at(0).flatMap((node) =>
    [false, true].flatMap((turns) => AXES.map((direction) => ({ node, turns, direction, source: 'ROOT' }))),
  );
  return { shell: { mesh, element, shearFactor: 5 / 6, constraints }, tip: at(LENGTH) };
}

test('a pull and a settlement on one factorisation equal the two solved apart, and the closed forms', () => {
  const { shell, tip } = cantilever();
  const caseOf = (force, tilt) => {
    const builder = new LoadBuilder(shell.mesh);
    builder.addPointLoad({ nodes: tip }, { force: [force / 2, 0, 0], moment: ZERO });
    const settlements = shell.constraints.map(({ turns, direction }) => (turns ? tilt * direction[1] : 0));
    return { ...builder.finish(ZERO, true, []), settlements };
  };
  const cases = [caseOf(PULL, 0), caseOf(0, TILT)];
  const factor = vi.spyOn(Ldlt.prototype, 'factor');
  onTestFinished(() => factor.mockRestore());
  const together = linearStatics(new Equations(shell), cases);
  expect(factor).toHaveBeenCalledTimes(1);
  const near = (values) => Array.from(values, (value) => expect.closeTo(value, 11));
  for (const [i, loadCase] of cases.entries()) {
    const [apart] = linearStatics(new Equations(shell), [loadCase]);
    expect(Array.from(together[i].motion)).toEqual(near(apart.motion));
  }
  const [pulled, tilted] = together.map(({ motion }) => Array.from(motion.subarray(6 * tip[0], 6 * tip[0] + 3)));
  expect(pulled).toEqual(near([(PULL * LENGTH) / (E * THICKNESS), 0, 0]));
  expect(tilted).toEqual(near([0, 0, -TILT * LENGTH]));
});
