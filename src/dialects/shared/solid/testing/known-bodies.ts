/** Decks whose exact solutions are known, after Timoshenko and Goodier, on meshes of any size. */
import { lame } from './closed-forms.js';
import { axcstDeck, grid, isotropic, loaded, palosDeck, STEEL, worstError } from './decks.js';

export const solidOf = (nu) => ({ moduli: [isotropic({ ...STEEL, nu })] });

/** Adds to `nodes` the consistent forces, per radian, of a traction [tr, tz] that is linear along each side. */
export function lump(nodes, sides, tractionAt, radiusOf = ({ x }) => x) {
  for (const side of sides) {
    const ends = side.map((id) => nodes[id - 1]);
    const [dx, dy] = [ends[1].x - ends[0].x, ends[1].y - ends[0].y];
    const length = Math.hypot(dx, dy);
    for (const [near, far] of [ends, [...ends].reverse()]) {
      const [own, other] = [near, far].map((node) => tractionAt(node, [-dy / length, dx / length]));
      const [a, b] = [radiusOf(near), radiusOf(far)];
      const force = (i) => (length * ((3 * a + b) * own[i] + (a + b) * other[i])) / 12;
      if (near.code % 10 !== 1) near.v1 = (near.v1 ?? 0) + force(0);
      if (!(near.code >= 10)) near.v3 = (near.v3 ?? 0) + force(1);
    }
  }
}

/** `form` is 'quadrilaterals' or 'triangles' for PALOS, or 'AXCST'. */
function deckOf(form, { nodes, elements, triangles }, nu, pressures = []) {
  if (form !== 'AXCST') {
    return palosDeck({
      nodes,
      elements: form === 'triangles' ? triangles : elements,
      materials: [solidOf(nu)],
      pressures,
    });
  }
  for (const [from, to, p] of pressures) lump(nodes, [[from, to]], (_, inward) => inward.map((n) => p * n));
  const type = { 1: 1, 10: 2, 11: 0 };
  return axcstDeck({
    nodes: nodes.map(({ x, y, v1 = 0, v3 = 0 }) => ({ x, y, fr: 2 * Math.PI * v1, fz: 2 * Math.PI * v3 })),
    elements: triangles,
    supports: nodes.flatMap(({ code }, n) => (code ? [[n + 1, type[code]]] : [])),
    material: { ...STEEL, nu },
  });
}

export function cylinder(form, rings, nu = 0.3) {
  const mesh = grid(rings, 1, (s, t) => ({ x: 100 + 100 * s, y: (100 * t) / rings, code: 10 }));
  const truth = { ...lame({ ...STEEL, nu }), uz: () => 0, tau_rz: () => 0 };
  return { deck: deckOf(form, mesh, nu, loaded(mesh.sides.left, 100)), truth };
}

/** The upper half of a sphere of radii 100 and 200, under a pressure of 100 inside. */
export function sphere(form, layers, sectors, nu = 0.3) {
  const mesh = grid(layers, sectors, (s, t) => {
    const [R, angle] = [100 + 100 * s, (t * Math.PI) / 2];
    return { x: t < 1 ? R * Math.cos(angle) : 0, y: R * Math.sin(angle), code: t === 0 ? 10 : 0 };
  });
  const at =
    (value) =>
    ({ r, z }) => {
      const R = Math.hypot(r, z);
      const k = (200 / R) ** 3;
      const u = (100 * R * (1 - 2 * nu + ((1 + nu) * k) / 2)) / (7 * STEEL.E);
      return value({ c: r / R, s: z / R, u, radial: (100 * (1 - k)) / 7, hoop: (100 * (1 + k / 2)) / 7 });
    };
  const truth = {
    ur: at(({ u, c }) => u * c),
    uz: at(({ u, s }) => u * s),
    sigma_r: at(({ c, s, radial, hoop }) => radial * c * c + hoop * s * s),
    sigma_z: at(({ c, s, radial, hoop }) => radial * s * s + hoop * c * c),
    sigma_t: at(({ hoop }) => hoop),
    tau_rz: at(({ c, s, radial, hoop }) => (radial - hoop) * c * s),
  };
  return { deck: deckOf(form, mesh, nu, loaded(mesh.sides.left, 100)), truth };
}

/** A disc of radius 100 and thickness 10, bent by nodal forces at its rim that stand for σr = 20 z. */
export function bentDisc(form, rings, layers, nu = 0.3) {
  const mesh = grid(rings, layers, (s, t) => ({ x: 100 * s, y: 10 * t - 5, code: s + t === 0 ? 10 : 0 }));
  lump(mesh.nodes, mesh.sides.right, ({ y }) => [20 * y, 0]);
  const truth = {
    ur: ({ r, z }) => (20 * (1 - nu) * r * z) / STEEL.E,
    uz: ({ r, z }) => (-20 * (((1 - nu) * r * r) / 2 + nu * (z * z - 25))) / STEEL.E,
    sigma_r: ({ z }) => 20 * z,
    sigma_z: () => 0,
    sigma_t: ({ z }) => 20 * z,
    tau_rz: () => 0,
  };
  return { deck: deckOf(form, mesh, nu), truth };
}

/** The greatest error in each kind of result, as a share of its true peak in that table. */
export function trueErrors(rows, truth) {
  const mean = (row) => (truth.sigma_r(row) + truth.sigma_z(row)) / 2;
  const radius = (row) => Math.hypot(truth.sigma_r(row) - mean(row), truth.tau_rz(row));
  const all = { ...truth, sigma_max: (row) => mean(row) + radius(row), sigma_min: (row) => mean(row) - radius(row) };
  const worst = (table, columns) => {
    const found = rows(table);
    const peak = Math.max(...columns.flatMap((column) => found.map((row) => Math.abs(all[column](row)))));
    return Math.max(...columns.map((column) => worstError(found, column, all[column], peak)));
  };
  return {
    displacements: worst('displacements', ['ur', 'uz']),
    stresses: worst('stresses', ['sigma_r', 'sigma_z', 'sigma_t', 'tau_rz']),
    'nodal stresses': worst('nodal-stresses', ['sigma_max', 'sigma_min', 'sigma_t']),
  };
}

export const estimatesOf = (rows) =>
  Object.fromEntries(rows('accuracy').map((row) => [row.quantity, row.estimated_error]));

/** Each estimate over its true error. */
export function honestyOf(rows, truth) {
  const estimates = estimatesOf(rows);
  return Object.entries(trueErrors(rows, truth)).map(([name, error]) => estimates[name] / error);
}
