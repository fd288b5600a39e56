/** The lengths of the tables that grow with the mesh, known before anything is solved. */

import { heldNodes, stationsAt } from '../../../solvers/surface/index.js';
import type { TableSize } from '../../shared/dialect.js';
import type { Problem } from './model.js';

export function tableSizes(problem: Problem): TableSize[] {
  const { shell, modes, buckling } = problem;
  const nodes = shell.mesh.nodeIds.length;
  const shapes = (name: string, asked: Problem['modes'], cases = 1): TableSize[] =>
    asked ? [{ name, factors: { cases, modes: asked.count, nodes }, at: asked.at, unlisted: true }] : [];
  const buckled = shapes('buckling-shapes', buckling, problem.cases?.governing.length);
  return [...staticSizes(problem), ...shapes('mode-shapes', modes), ...buckled];
}

function staticSizes({ shell, watches, statics, cases }: Problem): TableSize[] {
  if (!statics) return [];
  const { mesh } = shell;
  const { at } = statics;
  const steps = statics.large ? statics.steps : 1;
  const solved = statics.large ? cases?.governing : cases?.reported;
  const facesAt = (stations: readonly number[]): number =>
    stations.reduce((sum, station) => sum + 2 * mesh.parts[mesh.stations[station].part].section.layers.length, 0);
  const sized = (name: string, factor: TableSize['factors'], unlisted: boolean): TableSize => ({
    name,
    factors: { cases: solved?.length ?? 1, steps, ...factor },
    at,
    unlisted,
    isMain: name === 'displacements',
  });
  const isWatched = watches.length > 0;
  const watchedNodes = watches.flatMap(({ nodes }) => nodes);
  const watched = watchedNodes.flatMap((node) => stationsAt(mesh, node));
  return [
    sized('displacements', { nodes: mesh.nodeIds.length }, isWatched),
    sized('resultants', { nodes: mesh.stations.length }, isWatched),
    sized('stresses', { "layers' faces at the nodes": facesAt([...mesh.stations.keys()]) }, isWatched),
    sized('reactions', { 'held nodes': heldNodes(shell).length }, isWatched),
    sized('watched-displacements', { 'watched nodes': watchedNodes.length }, false),
    sized('watched-resultants', { 'watched nodes': watched.length }, false),
    sized('watched-stresses', { "layers' faces at the watched nodes": facesAt(watched) }, steps > 1),
    // The path has at least one point for each step.
    ...(statics.large ? [sized('load-deflection', { 'watched nodes': watchedNodes.length }, false)] : []),
  ];
}
