import { Checks } from '../../../cards/fixed/checks.js';
import { Catalogue } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Fields } from '../../../cards/layout.js';
import type { Vec } from '../../../numerics/space-vectors.js';
import { normalsOf, subdivide } from '../../../solvers/surface/index.js';
import { readShearFactor } from '../../shared/cards/analyses.js';
import { readMaterials } from '../../shared/cards/materials/read-materials.js';
import { DEGREE, readSections } from '../../shared/cards/materials/read-sections.js';
import { FLUID, SYMMETRY, WATCH } from '../layouts/conditions.js';
import { BUCKLE, COLLAPSE, LARGE, MODES, PRELOAD, STATIC } from '../layouts/control.js';
import { FOLD, MESH, NODE, PATCH_LAYOUTS, POINT, QUAD, TRIA } from '../layouts/geometry.js';
import { checkSettlements, readLoadCases, settlementsUnder } from './cases.js';
import { checkProblem } from './check-problem.js';
import { readElement } from './element.js';
import { Formulas } from './formulas.js';
import { readGivenMesh } from './given-mesh.js';
import { readLoads } from './loads.js';
import { type Meshed, makeMesh, type Plan } from './meshing.js';
import type { Model, Problem } from './model.js';
import { namePlaces } from './name-places.js';
import { readPatches } from './patches.js';
import { mirrorOf, readConstraints } from './supports.js';
import { readSymmetry } from './symmetry.js';

const MOST_MODES = 200;
const MOST_STEPS = 1000;

export function readProblem(deck: KeyedDeck): Problem | undefined {
  const sections = readSections(deck, readMaterials(deck), true);
  const points = readPoints(deck);
  const formulas = new Formulas(deck);
  const patches = readPatches(deck, points, sections, formulas);
  const given = readGivenMesh(deck, sections);
  const element = readElement(deck, given);
  const mirrors = deck.sound(SYMMETRY).map(mirrorOf);
  const foldAngle = readFoldAngle(deck);
  deck.require(
    [...PATCH_LAYOUTS, QUAD, TRIA, MESH],
    'shell',
    'add a patch such as PANEL or CYLINDER, a MESH, or QUAD cards',
  );
  // A mesh is made only from sound cards, since the faults of any other would be echoes.
  const plan: Plan | undefined =
    given && !deck.reader.failed ? { patches, given, element, mirrors, foldAngle } : undefined;
  const shearFactor = readShearFactor(deck);
  const cases = readLoadCases(deck);

  const build = (meshed: Meshed | undefined, split: number): Model | undefined => {
    const places = namePlaces(deck, points, meshed?.given ?? given, meshed);
    const constraints = readConstraints(deck, places, meshed?.mesh, element.drills ?? false, cases);
    const loads = readLoads(deck, places, meshed?.mesh, element.drills ?? false, formulas);
    const watched = new Map(deck.all(WATCH).map((card) => [card.values.place, places.find(card, 'place')]));
    if (!meshed || !loads || deck.reader.failed) return undefined;
    const holes = patches.flatMap((patch) => {
      const own = patch.hole && meshed.patches.get(patch.name);
      if (!own) return [];
      const nodes = new Set(own.edges.HOLE.flat().map((node) => meshed.welded.renumbered[node]));
      return [{ patch, part: own.part, nodes: [...nodes] }];
    });
    const watches = [...watched].flatMap(([name, place]) =>
      place ? [{ name, nodes: place.nodes, normals: normalsOf(meshed.mesh, place) }] : [],
    );
    const loadCase = { ...loads.all, settlements: constraints.map(({ value }) => value) };
    if (cases && split === 1) checkSettlements(deck, constraints, cases);
    const loadsOf: Model['loadsOf'] = (factors) => ({
      ...loads.times(({ line }) => factors.get(cases?.caseAt(line) ?? '') ?? 0),
      settlements: cases ? settlementsUnder(constraints, cases, factors) : loadCase.settlements,
    });
    return { shell: { mesh: meshed.mesh, element, shearFactor, constraints }, loadCase, loadsOf, watches, holes };
  };
  const coarse = plan && makeMesh(deck, plan, 1);
  const model = build(coarse, 1);
  const refined = (): Model | undefined => {
    if (!plan || !coarse) return undefined;
    const finer = coarse.given.elements.length > 0 ? subdivide(coarse, coarse.given, foldAngle) : {};
    return build(makeMesh(deck, { ...plan, given: { ...coarse.given, ...finer } }, 2, false), 2);
  };
  const analyses = readAnalyses(deck, cases);
  deck.require([STATIC, MODES, BUCKLE, COLLAPSE], 'analysis', 'add STATIC, MODES or BUCKLE');
  if (!model || deck.reader.failed) return undefined;
  const problem: Problem = {
    ...{ ...model, ...analyses, cases, heading: deck.heading },
    points: deck.all(POINT).map(({ values: { id, x, y, z } }) => ({ name: id, at: [x, y, z] })),
    symmetry: readSymmetry(deck, model),
    fluidCards: deck.all(FLUID).map((card) => card.at()),
    refined,
  };
  checkProblem(deck, problem);
  return problem;
}

function readPoints(deck: KeyedDeck): Catalogue<Vec> {
  const points = new Catalogue<Vec>('point', deck);
  for (const card of [...deck.all(POINT), ...deck.all(NODE)])
    points.define<Fields>(card, 'id', card.faulty ? undefined : [card.values.x, card.values.y, card.values.z]);
  return points;
}

function readFoldAngle(deck: KeyedDeck): number {
  const card = deck.one(FOLD);
  const angle = card?.values.angle ?? FOLD.fields.angle.blank;
  if (card) new Checks(deck, card).within('angle', 2, 60);
  return angle * DEGREE;
}

function readAnalyses(
  deck: KeyedDeck,
  cases: Problem['cases'],
): Pick<Problem, 'preload' | 'statics' | 'modes' | 'buckling' | 'collapse'> {
  const statics = STATIC.read(deck, MOST_STEPS);
  const large = deck.one(LARGE) !== undefined;
  const preload = PRELOAD.read(deck, cases);
  return {
    preload: preload && deck.has(MODES) ? { ...preload, large } : undefined,
    modes: MODES.read(deck, { most: MOST_MODES }),
    buckling: BUCKLE.read(deck, { most: MOST_MODES }),
    collapse: deck.one(COLLAPSE) && { at: deck.placeOf(COLLAPSE) },
    statics: statics && { at: statics.at, steps: statics.steps || 1, large },
  };
}
