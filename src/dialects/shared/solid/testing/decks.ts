/** Builds comma-separated AXCST and PALOS decks for tests. Node numbers count from 1, as on the cards. */

export const STEEL = { E: 208000, nu: 0.3, alpha: 1e-5 };

/** The fields of a moduli card and of its thermal card. */
export function isotropic({ E, nu, alpha = 0 }, temperature = 0) {
  const lambda = (E * nu) / ((1 + nu) * (1 - 2 * nu));
  const mu = E / (2 * (1 + nu));
  const c = lambda + 2 * mu;
  const beta = (E * alpha) / (1 - 2 * nu);
  return [temperature, c, lambda, lambda, c, lambda, c, mu, beta, beta, beta];
}

export const SOLID = { moduli: [isotropic(STEEL)] };
export const SHELL = { kind: 'SHELL', moduli: [isotropic(STEEL)] };

const card = (...fields) => fields.map((field) => field ?? '').join(',');

/** `elements` are [i, j, k, l, material, angle] and `pressures` [ii, jj, pressure, shear]. */
export function palosDeck({ nodes, elements, materials = [SOLID], pressures = [], ...control }) {
  const { analysis = 0, dataOnly, reference, acceleration = [0, 0], spin } = control;
  const counts = [nodes, elements, materials, pressures].map((list) => list.length);
  return [
    'PALOS TEST',
    card(...counts, analysis, dataOnly, reference, ...acceleration, spin),
    ...materials.flatMap(({ kind = 'SOLID', density, moduli, yieldMatrix }, m) => [
      card(m + 1, moduli.length, density, kind, 'TEST', yieldMatrix ? 1 : 0),
      ...moduli.flatMap((row) => [card(...row.slice(0, 8)), card(...row.slice(8))]),
      ...(yieldMatrix ? [card(...yieldMatrix)] : []),
    ]),
    ...nodes.map(({ code, x, y, v1, v3, T, angle }, n) => card(0, n + 1, code, x, y, v1, v3, T, angle)),
    ...elements.map(([i, j, k, l, material = 1, angle], e) => card(e + 1, i, j, k, l, material, angle)),
    ...pressures.map((fields) => card(...fields)),
    'END\n',
  ].join('\n');
}

/** `elements` are [i, j, k, ...] and `supports` [node, type, slope]. */
export function axcstDeck({ nodes, elements, supports, material = STEEL, temperature = 0 }) {
  return [
    'TEST',
    card(elements.length, nodes.length, supports.length),
    ...elements.map(([i, j, k]) => card(i, j, k, material.E, material.nu, material.alpha, temperature)),
    ...nodes.map(({ x, y, fr, fz, ur, uz }) => card(x, y, fr, fz, ur, uz)),
    ...supports.map((fields) => card(...fields)),
    '',
  ].join('\n');
}

/** An nx by ny mesh whose node at (s, t), each from 0 to 1, is `nodeAt(s, t)`. Its sides run counter-clockwise. */
export function grid(nx, ny, nodeAt) {
  const id = (i, j) => j * (nx + 1) + i + 1;
  const nodes = range(ny + 1).flatMap((j) => range(nx + 1).map((i) => nodeAt(i / nx, j / ny)));
  const elements = range(ny).flatMap((j) =>
    range(nx).map((i) => [id(i, j), id(i + 1, j), id(i + 1, j + 1), id(i, j + 1)]),
  );
  const triangles = elements.flatMap(([i, j, k, l]) => [
    [i, j, k, k],
    [i, k, l, l],
  ]);
  const sides = {
    bottom: range(nx).map((i) => [id(i, 0), id(i + 1, 0)]),
    right: range(ny).map((j) => [id(nx, j), id(nx, j + 1)]),
    top: range(nx).map((i) => [id(i + 1, ny), id(i, ny)]),
    left: range(ny).map((j) => [id(0, j + 1), id(0, j)]),
  };
  return { nodes, elements, triangles, sides };
}

/** A shell of n elements: real nodes 1 to n + 1 from `nodeAt(s)`, then their dummy nodes, with `dummyAt(s)`. */
export function shellLine(n, thickness, nodeAt, dummyAt = () => ({})) {
  const real = range(n + 1).map((i) => nodeAt(i / n));
  const dummies = real.map(({ x, y }, i) => ({ x, y, T: thickness, ...dummyAt(i / n) }));
  const elements = range(n).map((e) => [e + 1, n + e + 2, n + e + 3, e + 2]);
  return { nodes: [...real, ...dummies], elements, materials: [SHELL] };
}

export const loaded = (sides, pressure, shear = 0) => sides.map((side) => [...side, pressure, shear]);

/** Pressure cards for a whole shell, pushing to the right of I to L. */
export const shellPressure = ({ elements }, pressure) => elements.map(([i, , , l]) => [l, i, pressure]);

export const range = (count) => Array.from({ length: count }, (_, index) => index);

export const sum = (rows, term) => rows.reduce((total, row) => total + term(row), 0);

/** The largest error in a column, as a share of `scale`, which is the largest true value unless it is given. */
export function worstError(rows, column, truth, scale = Math.max(...rows.map((row) => Math.abs(truth(row))))) {
  if (rows.length === 0) throw new Error(`no rows to compare in ${column}`);
  return Math.max(...rows.map((row) => Math.abs(row[column] - truth(row)))) / scale;
}
