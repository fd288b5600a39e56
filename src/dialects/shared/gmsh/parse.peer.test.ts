import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { parseMsh } from './parse.js';

const folder = mkdtempSync(join(tmpdir(), 'shellfem-msh-'));
afterAll(() => rmSync(folder, { recursive: true }));

const FORMS = ['msh22 0 0', 'msh22 1 0', 'msh22 1 1', 'msh40 0 0', 'msh41 0 0', 'msh41 1 0', 'msh41 1 1'];
const SQUARES = `SetFactory("OpenCASCADE"); Rectangle(1) = {0, 0, 0, 1, 1}; Rectangle(2) = {2, 0, 0, 1, 1};
  Transfinite Curve{:} = 2; Transfinite Surface{:}; Recombine Surface{2};
  Physical Surface("wall") = {-1, -2}; Physical Curve("foot") = {1}; Mesh 2;`;
/** Where each node lies, in steps along the element's first and last side. */
const PLACES = {
  3: '00 20 02',
  4: '00 20 02 22',
  6: '00 20 02 10 11 01',
  8: '00 10 20 01 21 02 12 22',
  9: '00 10 20 01 11 21 02 12 22',
};

test.each([
  [1, 0, [2, 3, 3, 4]],
  [2, 1, [3, 6, 6, 8]],
  [2, 0, [3, 6, 6, 9]],
])('every form of file gives the same cells, reversed: order %i, incomplete %i', (order, incomplete, counts) => {
  const saves = FORMS.map((form, k) => {
    const [format, binary, parametric] = form.split(' ');
    const options = `Mesh.MshFileVersion = ${format[3]}.${format[4]}; Mesh.Binary = ${binary};`;
    return `${options} Mesh.SaveParametric = ${parametric}; Save "${k}.msh";`;
  });
  const script = [SQUARES, `Mesh.SecondOrderIncomplete = ${incomplete}; SetOrder ${order};`, ...saves, ''];
  writeFileSync(join(folder, 'in.geo'), script.join('\n'));
  execFileSync('gmsh', ['in.geo', '-v', '1', '-parse_and_exit'], { cwd: folder });
  for (const k of FORMS.keys()) {
    const { nodes, elements } = parseMsh(readFileSync(join(folder, `${k}.msh`)));
    expect(elements.map((element) => element.nodes.length)).toEqual(counts);
    expect(elements.map(({ groups }) => groups)).toEqual([['FOOT'], ['WALL'], ['WALL'], ['WALL']]);
    expect(elements[0].nodes.map((node) => nodes.get(node)[0].toFixed(1))).toEqual(
      order > 1 ? ['0.0', '0.5', '1.0'] : ['0.0', '1.0'],
    );
    for (const element of elements.slice(1)) {
      const places = PLACES[element.nodes.length].split(' ');
      const [o, a, b] = ['00', '20', '02'].map((place) => nodes.get(element.nodes[places.indexOf(place)]));
      expect((a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0])).toBeCloseTo(-1, 9);
      const due = places.map(([i, j]) => o.map((x, c) => expect.closeTo(x + (i * (a[c] - x) + j * (b[c] - x)) / 2, 9)));
      expect(element.nodes.map((node) => nodes.get(node))).toEqual(due);
    }
  }
});
