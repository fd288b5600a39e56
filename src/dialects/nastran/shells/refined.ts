import { add, dot, mean, minus, norm, scaled, type Vec, vecAt, ZERO } from '../../../numerics/space-vectors.js';
import { refine } from '../refine.js';
import { inRows, meshOf } from './mesh.js';
import type { Loading, ShellModel } from './model.js';

/** New points lie on the smooth surface that the normals describe: on the cubic with those normals at a side's ends. */
export function refinedShells(model: ShellModel): ShellModel {
  const { points, plates, loadings } = model;
  const [first] = loadings.values();
  const { mesh } = meshOf(model, first);
  const keyOf = (a: number, b: number): string => `${Math.min(a, b)} ${Math.max(a, b)}`;
  const bulges = new Map<string, Vec>();
  for (const [e, { nodes }] of plates.entries()) {
    const normals = inRows(nodes.map((_, k) => vecAt(mesh.directors, mesh.starts[e] + k)));
    for (const [k, node] of nodes.entries()) {
      const next = (k + 1) % nodes.length;
      const chord = minus(points[nodes[next]].position, points[node].position);
      const bulge = add(scaled(normals[next], dot(chord, normals[next]) / 8), normals[k], -dot(chord, normals[k]) / 8);
      // Along a fold, it is the curved wall that knows the shape.
      if (norm(bulge) > norm(bulges.get(keyOf(node, nodes[next])) ?? ZERO)) bulges.set(keyOf(node, nodes[next]), bulge);
    }
  }
  const placeOf = (e: number, corners: readonly number[]): Vec => {
    const nodes = corners.map((corner) => plates[e].nodes[corner]);
    const centre = mean(nodes.map((node) => points[node].position));
    return nodes.reduce(
      (sum, node, k) => add(sum, bulges.get(keyOf(node, nodes[(k + 1) % nodes.length])) ?? ZERO, 0.5),
      centre,
    );
  };
  const { points: more, quarters, supports, forces: spread } = refine(points, plates, placeOf);
  const finer = ({ forces, pressures, tractions, gravity, temperatures, ...held }: Loading): Loading => ({
    ...supports(held),
    forces: spread(forces),
    pressures: quarters.map(({ parent, carry }) => pressures[parent] && carry(pressures[parent])),
    tractions: Float64Array.from(quarters.flatMap(({ parent }) => vecAt(tractions, parent))),
    gravity,
    temperatures: temperatures && quarters.map(({ parent }) => temperatures[parent]),
  });
  return {
    points: more,
    plates: quarters.map(({ cell }) => cell),
    loadings: new Map([...loadings].map(([id, own]) => [id, finer(own)])),
  };
}
