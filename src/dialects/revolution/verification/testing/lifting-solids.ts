/** Half of an unanchored tank as CalculiX's twenty-node solids, on springs that take no tension. It owes nothing to the export. */

import { spawnSync } from 'node:child_process';
import { scratch } from '../../../../cli/testing/run-cli.js';
import { gaussPointsOn } from '../../../../numerics/gauss.js';

const [RADIUS, HEIGHT, T, BED, WATER, SIDEWAYS] = [4, 12, 0.008, 5e7, 5e3, 8];
const HALF = T / 2;

/** The floor is a ring, which the heel holds against sliding. A flat girder keeps the top round. */
export const TANK = `DYNASOR
MATERIAL,STEEL,2.1E11,0.3,7850\nSECTION,PLATE,STEEL,${T}
POINT,INNER,3,0\nPOINT,HEEL,${RADIUS},0\nPOINT,TOP,${RADIUS},${HEIGHT}\nPOINT,LIP,3.7,${HEIGHT}
LINE,FLOOR,INNER,HEEL,PLATE\nLINE,WALL,HEEL,TOP,PLATE\nLINE,GIRDER,TOP,LIP,PLATE
FIX,HEEL,UR,UT\nBED,FLOOR,${BED},0,LIFTS\nGRAVITY,-9.81,${SIDEWAYS}\nPRESSURE,FLOOR,${WATER}\nSTATIC\nEND\n`;

const pairs = (bounds) => bounds.slice(1).map((to, i) => [bounds[i], to]);
const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];
const SIDES = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];
const at = (places, z) => places.map((place) => [...place, z]);
/** In r, θ and z. */
const BRICK = [...at(CORNERS, -1), ...at(CORNERS, 1), ...at(SIDES, -1), ...at(SIDES, 1), ...at(CORNERS, 0)];
const between = ([from, to], x) => (from + to + x * (to - from)) / 2;

function faceShape([a, b], x, y) {
  if (a === 0) return ((1 - x * x) * (1 + b * y)) / 2;
  if (b === 0) return ((1 - y * y) * (1 + a * x)) / 2;
  return ((1 + a * x) * (1 + b * y) * (a * x + b * y - 1)) / 4;
}

/** The heel's uz at equal angles from 0 to 180°. @param around elements in that half */
export function heelInCalculix(around, floor = [3, 3.25, 3.45, 3.6, 3.72, 3.82, 3.9, 3.96]) {
  const [inner, outer] = [RADIUS - HALF, RADIUS + HALF];
  const wall = [-HALF, HALF, 0.06, 0.17, 0.35, 0.7, 2, 5, 9, HEIGHT - HALF, HEIGHT + HALF];
  const cells = [
    ...pairs([...floor, inner]).map((r) => ({ r, z: [-HALF, HALF], isFloor: true })),
    ...pairs(wall).map((z) => ({ r: [inner, outer], z })),
    { r: [3.7, inner], z: [HEIGHT - HALF, HEIGHT + HALF] },
  ];
  const numbers = new Map();
  const parts = { nodes: [], bricks: [], springs: [], equations: [], held: [], loads: [] };
  const row = (...values) => values.map((value) => Number(value.toPrecision(12))).join(',');
  const newNode = (...place) => parts.nodes.push(row(parts.nodes.length + 1, ...place));
  const nodeAt = (r, step, z) => {
    const key = [r.toFixed(6), step, z.toFixed(6)].join();
    if (numbers.has(key)) return numbers.get(key);
    const theta = (Math.PI * step) / (2 * around);
    const isOnCut = step % (2 * around) === 0;
    const node = newNode(r * Math.cos(theta), isOnCut ? 0 : r * Math.sin(theta), z);
    if (Math.abs(r - outer) + Math.abs(z) < 1e-9) parts.held.push(`${node},1,2`);
    else if (isOnCut) parts.held.push(`${node},2,2`);
    numbers.set(key, node);
    return node;
  };
  let element = 0;
  /** A spring at each Gauss point of the underside, since the corners' shares of a quadratic face are negative. */
  const addSprings = (face, r) => {
    // The shell's bed ends at the middle of the wall. Half a wall further, it would be 2% stiffer at the heel.
    for (const along of gaussPointsOn(-1, r[1] > RADIUS ? 0 : 1, 3)) {
      for (const round of gaussPointsOn(-1, 1, 2)) {
        const area = (along.weight * round.weight * between(r, along.x) * (r[1] - r[0]) * Math.PI) / (4 * around);
        const [top, ground] = [newNode(0, 0, 0), newNode(0, 0, -1)];
        parts.held.push(`${top},1,2`, `${ground},1,3`);
        const terms = [...CORNERS, ...SIDES].map((place, k) => row(face[k], 3, faceShape(place, along.x, round.x)));
        parts.equations.push('9', `${top},3,-1`, ...terms);
        const set = `ELSET=S${++element}`;
        parts.springs.push(`*ELEMENT,TYPE=SPRINGA,${set}`, row(element, ground, top), `*SPRING,${set},NONLINEAR`, '');
        parts.springs.push(`${(-BED * area).toFixed(3)},-1.`, `${(BED * area * 1e-9).toFixed(9)},1.E-9`, '1.E-2,1.');
      }
    }
  };
  for (let k = 0; k < around; k++) {
    for (const { r, z, isFloor } of cells) {
      const nodes = BRICK.map(([x, y, w]) => nodeAt(between(r, x), 2 * k + 1 + y, between(z, w)));
      parts.bricks.push(`${row(++element, ...nodes.slice(0, 15))},`, row(...nodes.slice(15)));
      if (isFloor) parts.loads.push(`${element},P2,${WATER}`);
      else if (z[0] < 0) parts.loads.push(`${element},P1,${-WATER / 2}`);
      if (z[0] < 0) addSprings([...nodes.slice(0, 4), ...nodes.slice(8, 12)], r);
    }
  }
  const heel = Array.from({ length: around + 1 }, (_, k) => nodeAt(RADIUS, 2 * k, -HALF));
  const gravity = Math.hypot(SIDEWAYS, 9.81);
  const lines = [
    ...['*NODE', ...parts.nodes, '*ELEMENT,TYPE=C3D20R,ELSET=STEEL', ...parts.bricks, ...parts.springs],
    ...['*EQUATION', ...parts.equations, '*BOUNDARY', ...parts.held, '*NSET,NSET=HEEL', ...heel],
    ...['*MATERIAL,NAME=STEEL', '*ELASTIC', '2.1E11,0.3', '*DENSITY', '7850'],
    ...['*SOLID SECTION,ELSET=STEEL,MATERIAL=STEEL', '*STEP,NLGEOM', '*CONTROLS,PARAMETERS=TIME INCREMENTATION'],
    ...['40,40,40,40', '*STATIC', '1,1', '*DLOAD', ...parts.loads],
    `STEEL,GRAV,${row(gravity, SIDEWAYS / gravity, 0, -9.81 / gravity)}`,
    ...['*NODE PRINT,NSET=HEEL', 'U', '*END STEP', ''],
  ];
  const folder = scratch({ 'job.inp': lines.join('\n') });
  const { stdout, error } = spawnSync('ccx', ['job'], { cwd: folder.at(), encoding: 'utf8', timeout: 500_000 });
  if (error) throw error;
  if (/\*ERROR/.test(stdout) || !/Job finished/.test(stdout)) throw new Error(stdout.slice(-1500));
  const printed = folder
    .read('job.dat')
    .split(/ displacements .*\n/)
    .at(-1)
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  return heel.map((node) => printed.find(([number]) => number === node)[3]);
}
