/** Gmsh files of a mapped square, in every kind of cell. */

/** Gmsh's type, and where its nodes lie in a square of 2 × 2 steps. */
const CELLS = {
  3: [2, '00 20 22', '00 22 02'],
  6: [9, '00 20 22 10 21 11', '00 22 02 11 12 01'],
  4: [3, '00 20 22 02'],
  8: [16, '00 20 22 02 10 21 12 01'],
  9: [10, '00 20 22 02 10 21 12 01 11'],
};

/**
 * The area is WALL, and the edges are U0, U1, V0 and V1.
 * @param map from the unit square to space
 * @param kinds counts of nodes, which the squares take in turn
 * @param jitter how far inner corners stray, as a share of a square
 * @param isReversed picks squares whose nodes run the other way round
 */
export function grid(map, [columns, rows], kinds, jitter = 0, isReversed = (_i, _j) => false) {
  const stray = (i, j, seed, count, at) => (at % count === 0 ? 0 : jitter * Math.sin(seed * (i + 7.3 * j) ** 2));
  const corner = (i, j) => [(i + stray(i, j, 1.7, columns, i)) / columns, (j + stray(i, j, 2.9, rows, j)) / rows];
  const nodes = new Map();
  /** In half steps. The middle of a square lies on its diagonal if triangles share it. */
  const node = (i, j, isCut = false) => {
    const [low, high] = [Math.floor, Math.ceil].map((round) => [round(i / 2), round(j / 2)]);
    const around = [
      low,
      high,
      ...(isCut
        ? []
        : [
            [low[0], high[1]],
            [high[0], low[1]],
          ]),
    ].map(([a, b]) => corner(a, b));
    const id = 1 + i + (2 * columns + 1) * j;
    nodes.set(id, map(...[0, 1].map((k) => around.reduce((sum, place) => sum + place[k], 0) / around.length)));
    return id;
  };
  const elements = [];
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) {
      const [type, ...cells] = CELLS[kinds[(i + j) % kinds.length]];
      for (const cell of cells) {
        const steps = cell.split(' ').map(([a, b]) => (isReversed(i, j) ? [+b, +a] : [+a, +b]));
        elements.push([type, 5, steps.map(([a, b]) => node(2 * i + a, 2 * j + b, cells.length > 1))]);
      }
    }
  }
  const steps = kinds[0] > 4 ? [0, 2, 1] : [0, 2];
  const line = (group, at) => elements.push([steps.length > 2 ? 8 : 1, group, steps.map(at)]);
  for (const end of [0, 1]) {
    for (let j = 0; j < rows; j++) line(1 + end, (step) => node(2 * columns * end, 2 * j + step));
    for (let i = 0; i < columns; i++) line(3 + end, (step) => node(2 * i + step, 2 * rows * end));
  }
  const section = (name, lines) => [`$${name}`, lines.length, ...lines, `$End${name}`];
  const text = [
    ...['$MeshFormat', '2.2 0 8', '$EndMeshFormat'],
    ...section('PhysicalNames', ['1 1 "U0"', '1 2 "U1"', '1 3 "V0"', '1 4 "V1"', '2 5 "WALL"']),
    ...section(
      'Nodes',
      [...nodes].map(([id, place]) => `${id} ${place.join(' ')}`),
    ),
    ...section(
      'Elements',
      elements.map(([type, tag, own], k) => `${k + 1} ${type} 2 ${tag} ${tag} ${own.join(' ')}`),
    ),
  ];
  return { readFile: () => Buffer.from(text.join('\n')) };
}

const DEGREE = Math.PI / 180;

export const flat = (length, width) => (u, v) => [length * u, width * v, 0];

/** A quarter of the Scordelis-Lo roof, whose load falls with the square of the thickness. */
export function roof(thickness = 0.25) {
  const [x, z] = [Math.sin, Math.cos].map((part) => 25 * part(40 * DEGREE));
  const cards = [
    ...['SURFACE', 'MATERIAL 1 4.32e8 0', `SECTION 1 1 ${thickness}`, 'MESH 1 m.msh', 'SYMMETRY X 0', 'SYMMETRY Y 0'],
    ...['FIX V1 UX UZ', `TRACTION WALL 0 0 ${-90 * (4 * thickness) ** 2}`, `POINT A ${x} 0 ${z}`, 'WATCH A', 'STATIC'],
  ];
  return {
    text: cards.join('\n'),
    map: (u, v) => [25 * Math.sin(40 * DEGREE * u), 25 * v, 25 * Math.cos(40 * DEGREE * u)],
  };
}

/** A quarter of the pinched hemisphere with a hole, whose load falls with the cube of the thickness. */
export function hemisphere(thickness = 0.04) {
  const force = (thickness / 0.04) ** 3;
  const cards = [
    ...[
      'SURFACE',
      'MATERIAL 1 6.825e7 0.3',
      `SECTION 1 1 ${thickness}`,
      'MESH 1 m.msh',
      'SYMMETRY X 0',
      'SYMMETRY Y 0',
    ],
    ...[
      'POINT A 10 0 0',
      'POINT B 0 10 0',
      'FIX A UZ',
      `POINTLOAD A ${force}`,
      `POINTLOAD B 0 ${-force}`,
      'WATCH A',
      'STATIC',
    ],
  ];
  const map = (u, v) => {
    const [around, up] = [90 * DEGREE * u, 72 * DEGREE * v];
    return [10 * Math.cos(up) * Math.cos(around), 10 * Math.cos(up) * Math.sin(around), 10 * Math.sin(up)];
  };
  return { text: cards.join('\n'), map };
}
