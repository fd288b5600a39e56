/** A deck of shells. */

import { LIMITS } from '../../../cards/limits.js';
import { mean, scaled, unit, vecAt, ZERO } from '../../../numerics/space-vectors.js';
import type { LoadMark } from '../../../results/geometry.js';
import { type Job, requireMass, type Structure } from '../model.js';
import { numberedCells, readGrids } from '../read/points.js';
import { readLoadSets, readSettlements, readSupports } from '../read/sets.js';
import { axesAt } from '../read/systems.js';
import { reportFlaws } from './mesh.js';
import type { Loading, ShellModel } from './model.js';
import { readLinks } from './read-links.js';
import { readShellLoads } from './read-loads.js';
import { areaVector, readPlates } from './read-plates.js';
import { readPlateTemperatures, warmedPlates } from './read-temperatures.js';
import { refinedShells } from './refined.js';
import { solveShells } from './solve.js';

export function readShellModel(job: Job): Structure {
  const { deck, plan } = job;
  const points = readGrids(deck);
  const { list: given, indexes } = numberedCells(readPlates(job, points));
  if (deck.reader.failed) return shellStructure(job, { points: [], plates: [], loadings: new Map() });
  const temperatures = readPlateTemperatures({ deck, points, plates: given, indexes });
  const plates = warmedPlates(job, given, temperatures.fieldOf);
  const around = { deck, points, plates, indexes };
  const supportsOf = readSupports(deck, points);
  const addLoads = readLoadSets<Loading & { moved: Set<number> }>(deck, [
    ...readShellLoads(around),
    ...readSettlements(deck, points),
  ]);

  const subcases = [...plan.statics, ...plan.eigenproblems.map(({ subcase }) => subcase)];
  const isTooLarge = subcases.length * points.list.length > LIMITS.rows;
  if (isTooLarge)
    deck.reader.error(
      'limit-exceeded',
      `subcases × points may come to ${LIMITS.rows} at most`,
      subcases[0].at,
      'solve one with --case',
    );
  const loadings = new Map<number, Loading>();
  for (const subcase of isTooLarge ? [] : subcases) {
    const isStatic = plan.statics.includes(subcase);
    const loading = {
      ...supportsOf(subcase.spc),
      ...{
        forces: new Float64Array(6 * points.list.length),
        pressures: [],
        tractions: new Float64Array(3 * plates.length),
        gravity: ZERO,
      },
      ...{ temperatures: isStatic ? temperatures.risesIn(subcase) : undefined, moved: new Set<number>() },
    };
    if (isStatic) addLoads(subcase.load, loading);
    if (isStatic && !subcase.load && !subcase.temperature && !loading.values.some(Boolean)) {
      deck.reader.warn(
        'doubtful-input',
        `subcase ${subcase.id} has no load`,
        subcase.at,
        'select one with LOAD or TEMPERATURE',
      );
    }
    loadings.set(subcase.id, loading);
  }
  const hasMass = plates.some(({ wall }) => wall.section.wall.mass[0]);
  const weighed = plan.statics.find(({ id }) => loadings.get(id)?.gravity.some(Boolean));
  if (weighed && !hasMass) deck.reader.warnUnused(weighed.load?.at ?? weighed.at, 'GRAV', 'since no element has mass');
  requireMass(job, hasMass);
  const model = { points: readLinks(around, loadings.values()), plates, loadings };
  deck.refuseUnasked('shells');
  if (!deck.reader.failed) reportFlaws(model, deck.reader);
  return shellStructure(job, model);
}

function shellStructure(job: Job, model: ShellModel): Structure {
  return {
    family: 'shells',
    hasHarmonics: false,
    points: model.points,
    cells: model.plates,
    solve: () => solveShells(job, model),
    refined: () => shellStructure(job, refinedShells(model)),
    marks: () => marksOf(model),
  };
}

function marksOf({ points, plates, loadings }: ShellModel): ReturnType<Structure['marks']> {
  const [{ held, forces, pressures, tractions, gravity }] = loadings.values();
  const normals = plates.map(({ nodes }) => {
    const corners = nodes.map((node) => points[node].position);
    return { at: mean(corners), vector: unit(areaVector(corners)) };
  });
  const supports = points.flatMap(({ position: at, system }, node) => {
    const along = axesAt(system, at).filter((_, k) => held[6 * node + k]);
    return along.length > 0 ? { at, held: along, clamped: Boolean(held[6 * node + 3] || held[6 * node + 4]) } : [];
  });
  const loads: LoadMark[] = [
    ...points.flatMap(({ position: at }, node) =>
      (['force', 'moment'] as const).map((kind, k) => ({ kind, at, vector: vecAt(forces, 2 * node + k) })),
    ),
    ...normals.flatMap(({ at, vector }, e) =>
      [scaled(vector, pressures[e]?.[0] ?? 0), vecAt(tractions, e)].map((own) => ({
        kind: 'pressure' as const,
        at,
        vector: own,
      })),
    ),
  ];
  const notes = [
    ...(loadings.size > 1 ? ['The supports and loads of the first subcase'] : []),
    ...(gravity.some(Boolean) ? [`Gravity ${gravity.join(', ')}`] : []),
  ];
  return { supports, loads: loads.filter(({ vector }) => vector.some(Boolean)), normals, notes };
}
