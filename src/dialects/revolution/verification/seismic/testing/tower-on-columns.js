// Prints a CalculiX model of decks/shore/shore-columns.dat with every column in it: S8R shells and square B32R beams.
// node tower-on-columns.js > tower.inp && ccx tower

const AROUND = 72;
const UP = 20;
const HAUNCH = 6;
const BEAM_ELEMENTS = 4;
const radius = (z) => Math.sqrt(1752.757 - 30.07351 * z + 0.2004901 * z * z);
const lines = ['*NODE, NSET=ALL'];
const nodes = [];
const node = (xyz) => {
  lines.push(`${nodes.push(xyz)}, ${xyz.map((x) => x.toFixed(8)).join(', ')}`);
  return nodes.length;
};
const polar = (r, turns, z) => [r * Math.cos(2 * Math.PI * turns), r * Math.sin(2 * Math.PI * turns), z];

const spaced = (from, to, count) => Array.from({ length: 2 * count }, (_, j) => from + ((to - from) * j) / (2 * count));
const heights = [...spaced(8, 18, HAUNCH), ...spaced(18, 100, UP - HAUNCH), 100];
const thicknessAt = (z) => (z < 18 ? 0.9 - 0.06 * (z - 8) : 0.3 - (0.1 * (z - 18)) / 82);
const grid = heights.map((z, j) =>
  Array.from({ length: 2 * AROUND }, (_, i) => (i % 2 && j % 2 ? 0 : node(polar(radius(z), i / 2 / AROUND, z)))),
);
const at = (i, j) => grid[j][(i + 2 * AROUND) % (2 * AROUND)];
const bases = Array.from({ length: 36 }, (_, bay) => node(polar(42, bay / 36, 0)));
const columns = bases.flatMap((base, bay) =>
  [1, -1].map((lean) => {
    const top = at(((2 * bay + lean) * 2 * AROUND) / 72, 0);
    const between = Array.from({ length: 2 * BEAM_ELEMENTS - 1 }, (_, k) =>
      node(nodes[base - 1].map((x, axis) => x + ((k + 1) * (nodes[top - 1][axis] - x)) / (2 * BEAM_ELEMENTS))),
    );
    return { chain: [base, ...between, top], outward: polar(1, (bay + lean / 4) / 36, 0) };
  }),
);

let element = 0;
const sections = [];
for (let j = 0; j < 2 * UP; j += 2) {
  lines.push(`*ELEMENT, TYPE=S8R, ELSET=RING${j}`);
  for (let i = 0; i < 2 * AROUND; i += 2) {
    const corners = [at(i, j), at(i + 2, j), at(i + 2, j + 2), at(i, j + 2)];
    lines.push([++element, ...corners, at(i + 1, j), at(i + 2, j + 1), at(i + 1, j + 2), at(i, j + 1)].join(', '));
  }
  sections.push(`*SHELL SECTION, ELSET=RING${j}, MATERIAL=CONCRETE, NODAL THICKNESS`, '1.');
}
lines.push('*NODAL THICKNESS');
for (const [j, ring] of grid.entries()) {
  lines.push(...ring.filter(Boolean).map((id) => `${id}, ${thicknessAt(heights[j]).toFixed(6)}`));
}
for (const [c, { chain, outward }] of columns.entries()) {
  lines.push(`*ELEMENT, TYPE=B32R, ELSET=LEG${c}`);
  for (let k = 0; k < 2 * BEAM_ELEMENTS; k += 2) lines.push([++element, ...chain.slice(k, k + 3)].join(', '));
  const direction = outward.map((x) => x.toFixed(8)).join(', ');
  sections.push(`*BEAM SECTION, ELSET=LEG${c}, MATERIAL=CONCRETE, SECTION=RECT`, '0.7, 0.7', direction);
}
lines.push('*MATERIAL, NAME=CONCRETE', '*ELASTIC', '3.0E10, 0.2', '*DENSITY', '2500.', ...sections);
lines.push('*NSET, NSET=RIM', ...grid[2 * HAUNCH + 8].filter((_, i) => i % 2 === 0));
lines.push(
  '*BOUNDARY',
  ...bases.map((base) => `${base}, 1, 6`),
  '*STEP',
  '*FREQUENCY',
  '50',
  '*NODE PRINT, NSET=RIM',
  'U',
  '*END STEP',
);
console.log(lines.join('\n'));
