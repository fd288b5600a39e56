import { runDeck } from '../../../testing/run-deck.js';

export const STEEL = 'MATERIAL 1, 200000, 0.3, 8E-9, 1E-5';

/** Corners A to D from the bottom of the inner face, and edges BOTTOM, OUTER, TOP and INNER. */
export function rectangle(inner, outer, height) {
  return `POINT A, ${inner}, 0\nPOINT B, ${outer}, 0\nPOINT C, ${outer}, ${height}\nPOINT D, ${inner}, ${height}
LINE BOTTOM, A, B\nLINE OUTER, B, C\nLINE TOP, D, C\nLINE INNER, D, A\nREGION WALL, 1, TOP, BOTTOM, INNER, OUTER`;
}

/** A quarter of an annulus, with the same names. */
export function quadrant(inner, outer) {
  return `POINT A, ${inner}, 0\nPOINT B, ${outer}, 0\nPOINT C, 0, ${outer}\nPOINT D, 0, ${inner}
LINE BOTTOM, A, B\nARC OUTER, B, C, 0, 0\nLINE TOP, C, D\nARC INNER, A, D, 0, 0\nREGION WALL, 1, BOTTOM, OUTER, TOP, INNER`;
}

export function deckOf(...cards) {
  return `SOLID TEST\n${cards.join('\n')}\nEND\n`;
}

export async function solved(cards, options = {}) {
  const run = await runDeck(deckOf(...cards), options);
  const named = (table, column) => (name) => run.rows(table).find((row) => row[column] === name);
  const extreme = (quantity, sense) =>
    run.rows('extremes').find((row) => row.quantity === quantity && row.extreme === sense);
  return {
    ...run,
    extreme,
    point: named('points', 'point'),
    total: named('balance', 'source'),
    estimate: (kind) => named('accuracy', 'quantity')(kind).estimated_error,
    codes: run.diagnostics.map(({ code }) => code),
  };
}

/** The greatest difference from the columns that `truth` gives for each row, as a share of their peak. */
export function errorOf(rows, truth) {
  const pairs = rows.flatMap((row) =>
    Object.entries(truth(row)).map(([name, value]) => [row[name] ?? Number.NaN, value]),
  );
  if (pairs.length === 0) throw new Error('nothing to compare');
  return (
    Math.max(...pairs.map(([found, value]) => Math.abs(found - value))) /
    Math.max(...pairs.map(([, value]) => Math.abs(value)))
  );
}

/** Lamé's sphere of radii 1 and 2 under a unit pressure. */
export function sphereStresses({ r, z }) {
  const rho = Math.hypot(r, z);
  const [c, s] = [r / rho, z / rho];
  const [radial, hoop] = [(1 - 8 / rho ** 3) / 7, (1 + 4 / rho ** 3) / 7];
  return {
    sigma_r: radial * c * c + hoop * s * s,
    sigma_z: radial * s * s + hoop * c * c,
    sigma_t: hoop,
    tau_rz: (radial - hoop) * c * s,
  };
}

/** A deck's option that serves one mesh file, of Gmsh's version 2.2, from rows of nodes and of elements without their numbers. */
export function meshFile(names, nodes, elements) {
  const section = (name, rows) => `$${name}\n${rows.length}\n${rows.join('\n')}\n$End${name}\n`;
  const numbered = (rows) => rows.map((row, k) => `${k + 1} ${row.join(' ')}`);
  const body = [
    section('PhysicalNames', names),
    section('Nodes', numbered(nodes)),
    section('Elements', numbered(elements)),
  ];
  const text = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${body.join('')}`;
  return { readFile: () => new TextEncoder().encode(text) };
}

/** NAFEMS LE1, the elliptic membrane, on so many quadrilaterals around and two across, of order 1 or 2. */
export function ellipticMesh(count, order) {
  const [columns, rows] = [order * count + 1, 2 * order + 1];
  const node = (i, j) => j * columns + i + 1;
  const nodes = Array.from({ length: columns * rows }, (_, k) => {
    const [angle, t] = [((Math.PI / 2) * (k % columns)) / (columns - 1), Math.floor(k / columns) / (rows - 1)];
    return [(2 + 1.25 * t) * Math.cos(angle), (1 + 1.75 * t) * Math.sin(angle), 0];
  });
  const line = (group, i, j, di, dj) => [
    order === 1 ? 1 : 8,
    2,
    group,
    group,
    node(i, j),
    node(i + order * di, j + order * dj),
    ...(order === 2 ? [node(i + di, j + dj)] : []),
  ];
  const around = Array.from({ length: count }, (_, k) => order * k);
  const within = [
    [0, 0],
    [order, 0],
    [order, order],
    [0, order],
    ...(order === 2
      ? [
          [1, 0],
          [2, 1],
          [1, 2],
          [0, 1],
        ]
      : []),
  ];
  return meshFile(['0 5 "D"', '1 1 "OUTER"', '1 2 "XAXIS"', '1 3 "YAXIS"', '2 4 "PLATE"'], nodes, [
    [15, 2, 5, 5, 1],
    ...around.map((i) => line(1, i, rows - 1, 1, 0)),
    ...[0, order].flatMap((j) => [line(2, 0, j, 0, 1), line(3, columns - 1, j, 0, 1)]),
    ...around.flatMap((i) =>
      [0, order].map((j) => [order === 1 ? 3 : 16, 2, 4, 4, ...within.map(([di, dj]) => node(i + di, j + dj))]),
    ),
  ]);
}
