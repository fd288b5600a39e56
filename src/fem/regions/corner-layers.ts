/** Geometric layers of triangles around a corner, with which a rising degree converges quickly on a singularity there. */

import { edgeKey, type RegionMesh, splitEdge, type Triangle } from './triangulate.js';

/** Each layer cuts the edges at the corner to this share. */
const RATIO = 0.25;

export function withLayers(mesh: RegionMesh, corner: number, layers: number): RegionMesh {
  return layers > 0 ? withLayers(withLayer(mesh, corner), corner, layers - 1) : mesh;
}

function withLayer(mesh: RegionMesh, corner: number): RegionMesh {
  const vertices = [...mesh.vertices];
  const cuts = new Map<number, number>();
  const edges = mesh.edges.flatMap((edge) => {
    const { a, b, from, to } = edge;
    if (a !== corner && b !== corner) return edge;
    cuts.set(edgeKey(corner, a === corner ? b : a), vertices.length);
    return splitEdge(edge, from + (a === corner ? RATIO : 1 - RATIO) * (to - from), vertices);
  });
  const cutTowards = (far: number): number => {
    const [start, end] = [vertices[corner], vertices[far]];
    const place = { x: start.x + RATIO * (end.x - start.x), y: start.y + RATIO * (end.y - start.y) };
    const cut = cuts.get(edgeKey(corner, far)) ?? vertices.push(place) - 1;
    cuts.set(edgeKey(corner, far), cut);
    return cut;
  };
  const isOnSide = (far: number): boolean => mesh.edges.some(({ a, b }) => a === corner && b === far);
  const triangles = mesh.triangles.flatMap((triangle): Triangle[] => {
    const k = triangle.indexOf(corner);
    if (k < 0) return [triangle];
    const [b, c] = [triangle[(k + 1) % 3], triangle[(k + 2) % 3]];
    const [nearB, nearC] = [cutTowards(b), cutTowards(c)];
    const tip: Triangle = [corner, nearB, nearC];
    // A side may be curved, so its edge goes to the wider of the two outer triangles.
    return isOnSide(b) ? [tip, [nearB, b, c], [nearB, c, nearC]] : [tip, [nearB, b, nearC], [b, c, nearC]];
  });
  return { vertices, triangles, edges };
}
