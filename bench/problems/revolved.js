/**
 * S8R shells on a surface of revolution, with their normals outwards. Nodes are numbered round each ring, from the first ring on.
 * @param meridian gives r and z at a share of the way along
 * @param isHalf keeps the side with y ≥ 0
 */
export function revolvedMesh(around, along, meridian, isHalf = false) {
  const perRing = isHalf ? 2 * around + 1 : 2 * around;
  const node = (i, j) => perRing * j + (i % perRing) + 1;
  const [nodes, elements] = [[], []];
  for (let j = 0; j <= 2 * along; j++) {
    const [r, z] = meridian(j / (2 * along));
    for (let i = 0; i < perRing; i++) {
      const theta = (Math.PI * i) / (isHalf ? 2 * around : around);
      if (i % 2 === 0 || j % 2 === 0) {
        const fields = [r * Math.cos(theta), r * Math.sin(theta), z].map((x) => x.toFixed(8));
        nodes.push({ number: node(i, j), fields, i, j });
        continue;
      }
      const corners = [node(i - 1, j - 1), node(i + 1, j - 1), node(i + 1, j + 1), node(i - 1, j + 1)];
      const sides = [node(i, j - 1), node(i + 1, j), node(i, j + 1), node(i - 1, j)];
      elements.push({ number: elements.length + 1, fields: [...corners, ...sides], theta, z });
    }
  }
  return { nodes, elements };
}

export function linesOf(items) {
  return items.map(({ number, fields }) => [number, ...fields].join(', ')).join('\n');
}

/** The sets BASE, TOP and MIRROR of a half mesh, and the supports of a wall that is pinned below and kept round above. */
export function heldHalf(nodes) {
  const last = nodes.at(-1);
  const set = (name, holds) => [`*NSET, NSET=${name}`, ...nodes.filter(holds).map(({ number }) => number)].join('\n');
  return `${set('BASE', ({ j }) => j === 0)}
${set('TOP', ({ j }) => j === last.j)}
${set('MIRROR', ({ i }) => i === 0 || i === last.i)}
*BOUNDARY
BASE, 1, 3
TOP, 1, 2
MIRROR, 2, 2
MIRROR, 4, 4
MIRROR, 6, 6`;
}

export function cosineSum(terms, theta) {
  return terms.reduce((sum, term, n) => sum + term * Math.cos(n * theta), 0);
}
