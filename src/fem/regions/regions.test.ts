import { expect, test } from 'vitest';
import { shapesAt } from '../bases/hierarchical.js';
import { triangleShapesAt } from '../bases/triangle.js';
import { withLayers } from './corner-layers.js';
import { RegionSpace } from './region-space.js';
import { triangulate } from './triangulate.js';

function polygon(...corners) {
  return corners.map(([x, y], i) => {
    const [toX, toY] = corners[(i + 1) % corners.length];
    const length = Math.hypot(toX - x, toY - y);
    const [tx, ty] = [(toX - x) / length, (toY - y) / length];
    return { start: { x, y }, length, at: (s) => ({ x: x + s * tx, y: y + s * ty, tx, ty }) };
  });
}

/** Counter-clockwise if the sense is 1. */
function circle(radius, sense) {
  const at = (s) => {
    const [cos, sin] = [Math.cos(s / radius), Math.sin(s / radius)];
    return { x: radius * cos, y: sense * radius * sin, tx: -sin, ty: sense * cos };
  };
  return [{ start: at(0), length: 2 * Math.PI * radius, at }];
}

function integral(mesh, f) {
  const space = new RegionSpace(mesh, 5);
  let sum = 0;
  for (const index of mesh.triangles.keys()) for (const point of space.pointsOf(index)) sum += point.weight * f(point);
  return sum;
}

const sizing = { sizeAt: () => 0.5, smallest: 0.05 };

test.each([
  ['an L', [polygon([0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2])], 3],
  ['a wedge of 1°', [polygon([0, 0], [3, 0], [2, 0.035])], 0.0525],
  ['a square with a round hole', [polygon([-1, -1], [1, -1], [1, 1], [-1, 1]), circle(0.9, -1)], 4 - 0.81 * Math.PI],
  ['a narrow ring', [circle(1, 1), circle(0.98, -1)], Math.PI * (1 - 0.98 ** 2)],
])('the triangles of %s cover it exactly, with layers at a corner too', (_, loops, area) => {
  const mesh = triangulate(loops, sizing);
  expect(integral(mesh, () => 1)).toBeCloseTo(area, 9);
  expect(integral(withLayers(mesh, 0, 3), () => 1)).toBeCloseTo(area, 9);
});

test('the slopes of the basis are those of its values, and its trace is the basis of a line', () => {
  const [degree, xi, eta, h] = [9, 0.23, 0.41, 1e-6];
  const { dXi, dEta } = triangleShapesAt(degree, xi, eta);
  const valuesAt = (x, y) => triangleShapesAt(degree, x, y).values;
  for (const i of dXi.keys()) {
    expect((valuesAt(xi + h, eta)[i] - valuesAt(xi - h, eta)[i]) / (2 * h)).toBeCloseTo(dXi[i], 6);
    expect((valuesAt(xi, eta + h)[i] - valuesAt(xi, eta - h)[i]) / (2 * h)).toBeCloseTo(dEta[i], 6);
  }
  const line = shapesAt({ from: 0, to: 1, degree }, xi).values;
  for (let k = 1; k < degree; k++) expect(valuesAt(xi, 0)[2 + k]).toBeCloseTo(line[k], 12);
});
