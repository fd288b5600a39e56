/** A shell's results in the deck's terms: at points in their own systems, and at the centres of elements on their own axes. */

import { fibreStresses, plyStresses, turnedTensor } from '../../../materials/resultant-wall.js';
import { add, cross, vecAt, ZERO } from '../../../numerics/space-vectors.js';
import { type balanceOf, centreStates, type Shell, type State } from '../../../solvers/surface/index.js';
import type { Subcase } from '../read/case-control.js';
import type { Point } from '../read/points.js';
import { axesAt, componentsOn } from '../read/systems.js';
import { balanceSheet, type Sheet, type SheetRow, type Static } from '../report/sheets.js';
import { inNastranSigns } from '../report/signs.js';
import type { Meshed } from './mesh.js';
import type { Loading, ShellModel } from './model.js';

interface Found extends Meshed {
  readonly shell: Shell;
  readonly state: State;
  readonly balance: ReturnType<typeof balanceOf>;
  readonly loading: Loading;
}

function inOwnSystem({ system, position }: Point, values: Float64Array, node: number): number[] {
  const axes = axesAt(system, position);
  return [0, 1].flatMap((block) => componentsOn(axes, node < 0 ? ZERO : vecAt(values, 2 * node + block)));
}

export function displacementsOf({ points }: ShellModel, { nodeOf }: Meshed, motion: Float64Array): Sheet {
  return points.map((point, index) => ({
    key: [point.id, null],
    values: inOwnSystem(point, motion, nodeOf[point.leader ?? index]),
  }));
}

export function motionOf({ nodeOf }: Meshed, motion: Float64Array): Float64Array {
  return new Float64Array(3 * nodeOf.length).map((_, i) => motion[6 * nodeOf[Math.floor(i / 3)] + (i % 3)] ?? 0);
}

export function staticOf(subcase: Subcase, model: ShellModel, found: Found): Static {
  const { mesh, nodeOf, state, balance, loading } = found;
  const reactions = model.points.flatMap((point, index) => {
    const held = loading.held.subarray(6 * index, 6 * index + 6);
    if (!held.includes(1)) return [];
    const values = inOwnSystem(point, balance.reactions, nodeOf[index]).map((value, k) => (held[k] ? value : 0));
    return values.some(Boolean) ? { key: [point.id, null], values } : [];
  });
  const [loads, supports] = [balance.loads, balance.reactions].map((nodal) => {
    let [force, moment] = [ZERO, ZERO];
    for (let node = 0; node < mesh.nodeIds.length; node++) {
      force = add(force, vecAt(nodal, 2 * node));
      moment = add(add(moment, vecAt(nodal, 2 * node + 1)), cross(vecAt(mesh.positions, node), vecAt(nodal, 2 * node)));
    }
    return [...force, ...moment];
  });
  const sheets = {
    displacements: displacementsOf(model, found, state.motion),
    reactions,
    ...elementSheets(model, found),
    balance: balanceSheet(loads, supports),
  };
  return { subcase, sheets, motion: motionOf(found, state.motion) };
}

function elementSheets(
  { plates }: ShellModel,
  { shell, state, loading }: Found,
): Record<'forces' | 'stresses' | 'plies', Sheet> {
  const [forces, stresses, plies]: SheetRow[][] = [[], [], []];
  for (const [e, { resultants, strains }] of centreStates(shell, state.configuration).entries()) {
    const { id, wall, turn } = plates[e];
    const { rise = 0, gradient = 0, excess = [0, 0] } = loading.temperatures?.[e] ?? {};
    const membrane = turnedTensor(resultants, turn);
    const moments = turnedTensor(resultants.slice(3), turn).map((moment, k) => moment - wall.plane * membrane[k]);
    const [qs, qt] = resultants.slice(6);
    const own = [
      ...membrane,
      ...moments,
      qs * Math.cos(turn) + qt * Math.sin(turn),
      qt * Math.cos(turn) - qs * Math.sin(turn),
    ];
    forces.push({ key: [id], values: inNastranSigns(own) });
    const { laws } = wall;
    for (const [fibre, height] of laws?.fibres.entries() ?? []) {
      const relief = turnedTensor(laws?.bending?.thermal ?? [0, 0, 0], turn);
      const values = laws ? fibreStresses(laws, own, height) : [];
      stresses.push({ key: [id, fibre + 1], values: values.map((value, k) => value - relief[k] * excess[fibre]) });
    }
    for (const [ply, { law, angle, height }] of wall.plies?.entries() ?? []) {
      const there = [0, 1, 2].map(
        (k) =>
          (wall.stretches ? strains[k] + wall.middle * strains[k + 3] : 0) + (wall.bends ? height * strains[k + 3] : 0),
      );
      plies.push({ key: [id, ply + 1], values: plyStresses(law, angle, there, rise + gradient * height) });
    }
  }
  return { forces, stresses, plies };
}
