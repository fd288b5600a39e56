import { largestMagnitude } from '../../numerics/dense/matrix.js';
import type { Chart, Figure, Frame, HarmonicField } from '../../results/figure.js';
import { columnsFromRows } from '../../results/from-rows.js';
import type { LoadMark, Sketch, Vector } from '../../results/geometry.js';
import { type ConeSolution, inStep, ROTATION, UR, UZ } from '../../solvers/cones/index.js';
import { evenField, runsOf } from '../shared/solid/figures.js';
import { normalOf } from '../shared/solid/sketch.js';
import type { AxishlProblem } from './read-problem.js';

export function sketchOf({ model: { nodes, cones }, factors }: AxishlProblem): Sketch {
  const at = (node: number): Vector => [nodes[node].r, nodes[node].z, 0];
  const normals = cones.map(({ i, j }) => normalOf(at(i), at(j)));
  const pressures = normals.map(({ at, vector: [r, z] }, e): LoadMark => {
    return { kind: 'pressure', at, vector: [cones[e].pressure * r, cones[e].pressure * z, 0] };
  });
  const ringLoads = nodes.flatMap(({ held, given }, node): LoadMark[] => {
    const [fr, fz, moment] = given.map((value, way) => (held[way] ? 0 : value));
    return [
      { kind: 'force', at: at(node), vector: [fr, fz, 0] },
      { kind: 'moment', at: at(node), vector: [0, 0, moment] },
    ];
  });
  const ways: Vector[] = [
    [1, 0, 0],
    [0, 1, 0],
  ];
  const moves = nodes.some(({ held, given }) => held.some((isHeld, way) => isHeld && given[way] !== 0));
  return {
    mesh: {
      space: 'axisymmetric',
      points: Float64Array.from(nodes.flatMap((_, node) => at(node))),
      cells: Int32Array.from(cones.flatMap(({ i, j }) => [i, j, -1, -1])),
      pointIds: Int32Array.from(nodes, (_, node) => node + 1),
      cellIds: Int32Array.from(cones, (_, e) => e + 1),
    },
    supports: nodes.flatMap(({ held }, node) =>
      held.includes(true) ? { at: at(node), held: ways.filter((_, way) => held[way]), clamped: held[ROTATION] } : [],
    ),
    loads: [...pressures, ...ringLoads],
    normals,
    notes: [
      `Loads at the first factor, ${factors[0]}; forces and moments are totals for the whole ring.`,
      ...(moves ? ['Some supports are given a displacement.'] : []),
    ],
  };
}

/** The meridian has three points a cone: its ends, which carry the displacements, and its middle, the resultants. */
export function figuresOf(problem: AxishlProblem, solution: ConeSolution): Figure[] {
  const { model, increments, resultants, noise } = solution;
  const { nodes, cones } = model;
  const fromNodes = (value: (node: number) => number): Float64Array =>
    Float64Array.from(cones.flatMap(({ i, j }) => [value(i), (value(i) + value(j)) / 2, value(j)]));
  const fromCones = (values: Float64Array): Float64Array =>
    Float64Array.from(
      cones.flatMap(({ i, j }, e) => [
        cones[e - 1]?.j === i ? (values[e - 1] + values[e]) / 2 : values[e],
        values[e],
        cones[e + 1]?.i === j ? (values[e] + values[e + 1]) / 2 : values[e],
      ]),
    );
  const frames = increments.map(({ motion }, step): Frame<HarmonicField> => {
    const now = (values: Float64Array): Float64Array => inStep(values, model, step);
    const moved = (way: number): Float64Array => fromNodes((node) => motion[3 * node + way]);
    const resultant = (name: 'ns' | 'nt' | 'ms' | 'mt', quantity: 'force' | 'moment'): HarmonicField =>
      evenField(name, quantity, fromCones(now(resultants[name])), largestMagnitude(now(noise[quantity])));
    const fields = [
      evenField('ur', 'displacement', moved(UR), noise.displacement),
      evenField('uz', 'displacement', moved(UZ), noise.displacement),
      evenField('rotation', 'rotation', moved(ROTATION), noise.rotation),
      ...(['ns', 'nt'] as const).map((name) => resultant(name, 'force')),
      ...(['ms', 'mt'] as const).map((name) => resultant(name, 'moment')),
    ];
    return { title: `factor ${problem.factors[step]}`, time: problem.factors[step], fields };
  });
  const ends = Int32Array.from(cones.flatMap(({ i, j }) => [i, j]));
  const owners = ends.map((_, end) => end >> 1);
  const parts = runsOf(owners, ends, 3);
  const meridian = { r: fromNodes((node) => nodes[node].r), z: fromNodes((node) => nodes[node].z), parts };
  const view: Figure = { kind: 'meridian', name: 'steps', series: 'steps', meridian, frames, contours: ['ms', 'nt'] };
  return frames.length > 1 ? [loadPath(problem, solution), view] : [view];
}

/** The load against the displacement that ends up largest. */
function loadPath({ factors }: AxishlProblem, { increments }: ConeSolution): Chart {
  const sizes = increments[increments.length - 1].motion.map((value, slot) =>
    slot % 3 === ROTATION ? 0 : Math.abs(value),
  );
  const slot = sizes.indexOf(largestMagnitude(sizes));
  const name = slot % 3 === UR ? 'ur' : 'uz';
  const columns = columnsFromRows(
    [
      { name, quantity: 'displacement' },
      { name: 'factor', quantity: 'factor' },
    ],
    [[0, 0], ...increments.map(({ motion }, step) => [motion[slot], factors[step]])],
  );
  const title = `Load against deflection at node ${Math.floor(slot / 3) + 1}`;
  const table = { name: 'path', heading: title, columns };
  return { kind: 'chart', title, table, x: name, y: ['factor'], yLabel: 'load factor', dots: true };
}
