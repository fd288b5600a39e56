import { Checks } from '../../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { LIMITS } from '../../../cards/limits.js';
import { groupBy } from '../../../collections/collections.js';
import { harmonicsOf, isEndless } from '../../../fem/fourier/pattern.js';
import { hasMass } from '../../../materials/section.js';
import {
  founded,
  type LoadCase,
  offsetShape,
  type Structure,
  shaken,
  shellFor,
} from '../../../solvers/revolution/index.js';
import { readShearFactor } from '../../shared/cards/analyses.js';
import { readMaterials } from '../../shared/cards/materials/read-materials.js';
import { isDefined, readSections } from '../../shared/cards/materials/read-sections.js';
import { CAPACITY, COLLAPSE } from '../layouts/collapse.js';
import { BUCKLE, DAMPING, HARMONICS, LUMPED, MODES, PRELOAD, SNAP, STATIC, TRANSIENT } from '../layouts/control.js';
import { DEAD, GRAVITY, SPIN, TEMP } from '../layouts/loads.js';
import { IMPEDANCE, SPECTRUM } from '../layouts/seismic.js';
import { readAttachments } from './attachments.js';
import { checkLiftingBeds } from './beds.js';
import { readLoadCases } from './cases.js';
import { checkCases } from './check-cases.js';
import { checkCollapse, readCollapse } from './collapse.js';
import { warnOfDynamicLimits } from './dynamic-limits.js';
import { warnOfFalseJoints, warnOfThickWalls } from './geometry-warnings.js';
import { checkHeldCases } from './hold.js';
import { checkImperfections } from './imperfection-limits.js';
import { readImperfections } from './imperfections.js';
import { checkLiquids, liquidLoads, readLiquids } from './liquid.js';
import { readLoads } from './loads.js';
import { Names } from './names.js';
import { withPreload } from './preload.js';
import type { Problem } from './problem.js';
import { readColumns } from './read-columns.js';
import { readMethod } from './read-method.js';
import { readSeismic } from './read-seismic.js';
import { readRequest } from './request.js';
import { readMeridian } from './segments.js';
import { checkDiscreteSupports, readSupports } from './supports.js';
import { readTransient, readWatches } from './transient.js';
import { warnOfUnusedCards } from './unused.js';
import { readYielding, warnOfUnusedYield, withFactors } from './yielding.js';

const MOST_MODES = 500;
const MOST_LOAD_STEPS = 10_000;

export function readProblem(deck: KeyedDeck, nonlinear: boolean): Problem | undefined {
  const materials = readMaterials(deck);
  readYielding(deck, materials);
  const names = new Names(deck, readMeridian(deck, readSections(deck, materials)), materials);
  const columns = readColumns(names);
  names.groups.read();
  const imperfections = readImperfections(names, columns, nonlinear);
  const cases = readLoadCases(deck);
  const { liquids, freeboard } = readLiquids(names);
  const seismic = { ...readSeismic(names, nonlinear, cases), freeboard };
  const attachments = readAttachments(names);
  const { arcSupports, closed, fixed } = readSupports(names);
  const loads = [...readLoads(names, cases), ...liquidLoads(names, liquids)];
  const bare: Structure = {
    segments: names.meridian.segments.items,
    points: names.meridian.points.items.filter(({ id }) => names.joined.has(id)),
    ...attachments,
    supports: [...attachments.supports, ...fixed],
    arcSupports,
    columns,
    liquids,
    shearFactor: readShearFactor(deck),
    lumpedMass: deck.one(LUMPED) !== undefined,
  };
  const loadCase: LoadCase = { loads, pressureFollows: deck.one(DEAD) === undefined };
  const initialShapes = imperfections?.uneven.length ? [offsetShape(bare, imperfections.uneven)] : undefined;
  const shell = founded(shellFor({ ...bare, initialShapes }, [loadCase]), seismic.soil);
  const { request, degrees } = readRequest(deck, shell.segments);
  const watches = readWatches(names, shell);
  const mostSteps = Math.min(MOST_LOAD_STEPS, Math.floor(LIMITS.rows / (request.stations.length * degrees.length)));
  const statics = withFactors(deck, STATIC.read(deck, mostSteps), nonlinear, mostSteps);
  const modes = MODES.read(deck, { most: MOST_MODES });
  const buckling = BUCKLE.read(deck, { most: MOST_MODES });
  const settings = readTransient(names, shaken(loadCase, seismic.motions), watches, nonlinear);
  const preload = PRELOAD.read(deck, cases);
  const collapse = readCollapse(deck);
  const snap = readSnap(deck, nonlinear);
  const analyses = [STATIC, MODES, BUCKLE, TRANSIENT, SPECTRUM, IMPEDANCE, COLLAPSE, CAPACITY];
  deck.require(analyses, 'analysis', 'add STATIC, MODES, BUCKLE or TRANSIENT');
  // What follows judges the model as a whole, which a faulty card leaves incomplete.
  if (deck.reader.failed) return undefined;

  const plain: Problem = {
    ...{ shell, loadCase, cases, request, degrees, watches, nonlinear, seismic },
    imperfections,
    closedSupports: closed,
    cardOf: names.cardOf,
    method: readMethod(deck, shell, nonlinear),
    statics,
    modes,
    buckling,
    ...collapse,
    transient: settings && {
      at: deck.placeOf(TRANSIENT),
      settings,
      snap,
      dampingAt: deck.all(DAMPING)[0]?.at() ?? seismic.rayleigh?.at,
    },
  };
  const problem = withPreload(deck, plain, preload);
  checkHeldCases(deck, problem);
  warnOfFalseJoints(deck, names.meridian, shell.points);
  warnOfThickWalls(deck, names.meridian);
  checkMaterials(deck, problem);
  checkLoads(deck, problem);
  checkCases(deck, problem);
  checkImperfections(deck, problem);
  checkCollapse(deck, problem);
  checkDiscreteSupports(deck, problem);
  checkLiftingBeds(deck, problem);
  checkLiquids(deck, problem);
  warnOfDynamicLimits(deck, problem);
  warnOfUnusedCards(deck, problem);
  warnOfUnusedYield(deck, problem);
  names.values.warnUncalled();
  names.groups.warnUnused();
  return problem;
}

function readSnap(deck: KeyedDeck, nonlinear: boolean): NonNullable<Problem['transient']>['snap'] {
  const card = deck.one(SNAP);
  if (!card) return undefined;
  const { low, high, width } = card.values;
  new Checks(deck, card)
    .positive('low')
    .that(high > low, 'high', 'the high factor must lie above the low one')
    .that(width >= 1e-6 && width < 1, 'width', `the width is ${width}; it must lie between 1E-6 and 1`);
  if (!nonlinear)
    deck.reader.warn('doubtful-input', 'a linear shell cannot snap, so SNAP is left out', card.at(), 'use DYNASOR');
  return nonlinear ? { ...card.values, at: card.at() } : undefined;
}

function checkMaterials(deck: KeyedDeck, { shell, loadCase, cardOf, modes, transient, seismic }: Problem): void {
  const { segments, rings, masses, columns } = shell;
  const isHeavy =
    segments.some(({ section }) => hasMass(section)) ||
    masses.length > 0 ||
    [...rings, ...columns].some(({ material }) => material.density > 0);
  const hint = 'give the density, as mass per unit volume, in the fourth field of MATERIAL';
  if (!isHeavy) {
    for (const { at } of shell.liquids?.length ? [] : [modes, transient, seismic.spectrum].filter(isDefined)) {
      deck.reader.error('bad-material', `${at.card} needs mass, but no material has a density`, at, hint);
    }
    for (const card of [
      ...deck.all(GRAVITY).filter(({ values }) => !values.x || !shell.liquids?.length),
      ...deck.all(SPIN),
    ]) {
      const message = `${card.layout.name} does nothing, since no material has a density`;
      deck.reader.warn('doubtful-input', message, card.at(), hint);
    }
  }
  const heats = loadCase.loads.filter((load) => load.kind === 'temperature');
  const heated = groupBy(heats, (load) => cardOf.get(load)?.line);
  for (const card of deck.all(TEMP)) {
    const parts = (heated.get(card.line) ?? []).flatMap(({ segment }) => [
      ...segment.section.layers,
      ...segment.section.members,
      ...columns.filter((ring) => ring.segment === segment),
    ]);
    if (parts.some(({ material }) => material.alpha1 !== 0 || material.alpha2 !== 0)) continue;
    deck.reader.warn('doubtful-input', "TEMP does nothing to the wall: its material's expansion is 0", card.at());
  }
}

function checkLoads(deck: KeyedDeck, problem: Problem): void {
  const { loadCase, request, statics, buckling, transient, nonlinear, seismic } = problem;
  const { reader } = deck;
  const harmonics = loadCase.loads.flatMap(({ pattern }) => harmonicsOf(pattern));
  if (buckling && harmonics.length === 0) reader.error('missing-card', 'BUCKLE needs a load to multiply', buckling.at);
  if (buckling && buckling.count > 1 && nonlinear && harmonics.some((n) => n > 0)) {
    const why = 'under uneven loads in DYNASOR, whose path ends at its first buckle';
    reader.warnUnused(buckling.at, "BUCKLE's count", why, 'SHORE lists further factors');
  }
  const isStill =
    transient &&
    seismic.motions.length === 0 &&
    transient.settings.offsets.length + transient.settings.velocities.length === 0;
  for (const analysis of harmonics.length > 0 ? [] : [statics, isStill ? transient : undefined]) {
    if (analysis) reader.warn('doubtful-input', 'the problem has no load, so every result is zero', analysis.at);
  }
  if (statics && statics.steps > 1 && !nonlinear)
    reader.warn('doubtful-input', 'SHORE is linear, and takes one load step', statics.at);
  if (!request.harmonics || !(statics || transient)) return;
  const { first, last } = request.harmonics;
  const lost = (transient ? shaken(loadCase, seismic.motions) : loadCase).loads.flatMap(({ pattern }) =>
    harmonicsOf(pattern).filter((n) => (n < first && !(nonlinear && n === 0)) || (n > last && !isEndless(pattern))),
  );
  if (lost.length === 0) return;
  const message = `the loads hold harmonic ${lost[0]}, which this range leaves out of the results`;
  reader.warn('doubtful-input', message, deck.placeOf(HARMONICS));
}
