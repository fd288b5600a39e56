// The shipped skirt junction for CalculiX: Gmsh's quadrilaterals as CAX8R, with CalculiX's own conduction.
import { spawnSync } from 'node:child_process';
import { Absent } from '../measure.js';

const ZC = -Math.sqrt(1045 ** 2 - 995 ** 2);
const onRay = (radius) => [(995 * radius) / 1045, (ZC * radius) / 1045];

/** Where the two programs are compared. */
export const PLACES = {
  TANGENT: [1000, 0],
  SKIRTOUT: [1030, ZC],
  SKIRTIN: [1010, ZC],
  HEADOUT: onRay(1030),
  HEADIN: onRay(1000),
};

/** Elements have one size in the crotch, and grow from there to another. */
function geometry(crotch, wall) {
  const { TANGENT, SKIRTOUT, SKIRTIN, HEADOUT, HEADIN } = PLACES;
  const outline = [
    [0, -1000],
    HEADIN,
    TANGENT,
    [1000, 1000],
    [1030, 1000],
    SKIRTOUT,
    [1030, -1500],
    [1010, -1500],
    SKIRTIN,
    HEADOUT,
    [0, -1030],
  ];
  const points = [...outline, [0, 0], [995, ZC]].map(([r, z], k) => `Point(${k + 1}) = {${r}, ${z}, 0};`);
  const centres = { 1: 12, 2: 12, 9: 13, 10: 12 };
  const curves = outline.map((_, k) => {
    const [from, to] = [k + 1, ((k + 1) % outline.length) + 1];
    return centres[from]
      ? `Circle(${from}) = {${from}, ${centres[from]}, ${to}};`
      : `Line(${from}) = {${from}, ${to}};`;
  });
  return `${[...points, ...curves].join('\n')}
Curve Loop(1) = {1:11}; Plane Surface(1) = {1};
Physical Surface(1) = {1}; Physical Curve(2) = {1:3}; Physical Curve(3) = {4}; Physical Curve(4) = {7}; Physical Curve(5) = {8};
Field[1] = MathEval; Field[1].F = "Min(${wall}, ${crotch} + 0.15 * Abs(Sqrt((x - 995)^2 + (y + ${-ZC})^2) - 15))"; Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0; Mesh.RecombineAll = 1; Mesh.ElementOrder = 2; Mesh.SecondOrderIncomplete = 1;
`;
}

export function junctionInp(crotch, wall, { write, read, folder }) {
  write('junction.geo', geometry(crotch, wall));
  if (spawnSync('gmsh', ['-2', '-format', 'msh22', 'junction.geo'], { cwd: folder }).error)
    throw new Absent('Gmsh is not installed (Debian: gmsh)');
  const mesh = read('junction.msh');
  const rowsOf = (name) =>
    mesh
      .split(`$${name}\n`)[1]
      .split('\n$End')[0]
      .split('\n')
      .slice(1)
      .map((line) => line.split(' ').map(Number));
  const nodes = new Map(rowsOf('Nodes').map(([id, r, z]) => [id, [r, z]]));
  const cells = rowsOf('Elements').map(([id, , , group, , ...own]) => ({ id, group, own }));
  const faces = cells
    .filter(({ group }) => group === 1)
    .map(({ id, own }) => ({ id, own: counterClockwise(own, nodes) }));
  const sides = new Map(
    faces.flatMap(({ id, own }) => own.slice(own.length / 2).map((middle, k) => [middle, { id, side: k + 1 }])),
  );
  const on = (group, line) =>
    cells
      .filter((cell) => cell.group === group)
      .map(({ own }) => line(sides.get(own[2])))
      .join('\n');
  const typed = (type, count) =>
    `*ELEMENT, TYPE=${type}, ELSET=WALL\n${faces
      .filter(({ own }) => own.length === count)
      .map(({ id, own }) => `${id}, ${own.join(', ')}\n`)
      .join('')}`;
  const foot = new Set(cells.filter(({ group }) => group === 4).flatMap(({ own }) => own));
  const text = `*NODE, NSET=ALL
${[...nodes].map(([id, place]) => `${id}, ${place.map((part) => part.toFixed(8)).join(', ')}`).join('\n')}
${typed('CAX8R', 8)}${faces.some(({ own }) => own.length === 6) ? typed('CAX6', 6) : ''}*MATERIAL, NAME=STEEL
*ELASTIC
200000, 0.3
*EXPANSION
1.2E-5
*CONDUCTIVITY
45
*SOLID SECTION, ELSET=WALL, MATERIAL=STEEL
*INITIAL CONDITIONS, TYPE=TEMPERATURE
ALL, 0
*BOUNDARY
${[...foot].map((id) => `${id}, 2, 2`).join('\n')}
${[...nodes].flatMap(([id, [r]]) => (r === 0 ? `${id}, 1, 1` : [])).join('\n')}
*STEP
*UNCOUPLED TEMPERATURE-DISPLACEMENT, STEADY STATE
*DLOAD
${on(2, ({ id, side }) => `${id}, P${side}, 3`)}
${on(3, ({ id, side }) => `${id}, P${side}, ${(-3e6 / (1030 ** 2 - 1000 ** 2)).toFixed(8)}`)}
*FILM
${on(2, ({ id, side }) => `${id}, F${side}, 250, 1`)}
${on(5, ({ id, side }) => `${id}, F${side}, 0, 0.01`)}
*NODE FILE, OUTPUT=2D
U
*EL FILE
S, NOE
*END STEP
`;
  return { text, nodes, elements: faces.length };
}

function counterClockwise(own, nodes) {
  const [a, b, c] = own.map((id) => nodes.get(id));
  if ((b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0])) return own;
  const half = own.length / 2;
  return [own[0], ...own.slice(1, half).reverse(), ...own.slice(half).reverse()];
}

/** The greatest von Mises stress at any node, and then that at each of the PLACES. */
export function junctionStresses(frd, nodes) {
  const lines = frd
    .split(' -4  STRESS')
    .at(-1)
    .split('\n -3')[0]
    .split('\n')
    .filter((line) => line.startsWith(' -1'));
  const mises = new Map(
    lines.map((line) => {
      const [x, y, z, ...shears] = line.slice(13).match(/.{12}/g).map(Number);
      return [
        Number(line.slice(3, 13)),
        Math.sqrt(((x - y) ** 2 + (y - z) ** 2 + (z - x) ** 2) / 2 + 3 * Math.hypot(...shears) ** 2),
      ];
    }),
  );
  const nodeAt = ([r, z]) => [...nodes].find(([, place]) => Math.hypot(place[0] - r, place[1] - z) < 1e-6)[0];
  return [Math.max(...mises.values()), ...Object.values(PLACES).map((place) => mises.get(nodeAt(place)))];
}
